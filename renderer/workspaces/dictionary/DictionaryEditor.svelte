<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { firstFree } from '../../../core/common/first-free';
  import { counted } from '../../../core/common/words';
  import {
    emptyRow,
    isDownloadable,
    nameFaults,
    withCountry,
    type DictionaryRow,
  } from '../../../core/data/remote/dictionary';
  import Button from '../../controls/Button.svelte';
  import Disclosure from '../../controls/Disclosure.svelte';
  import Notice from '../../controls/Notice.svelte';
  import TextField from '../../controls/TextField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { openHelp } from '../../help/open-help';
  import { draftOf, viewDraft } from '../../services/draft.svelte';
  import { notify } from '../../services/messages.svelte';
  import { showItem } from '../../services/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import ConnectionFields from './ConnectionFields.svelte';
  import CopyView from './CopyView.svelte';
  import CountrySelect from './CountrySelect.svelte';
  import RowFields from './RowFields.svelte';
  import RowList from './RowList.svelte';

  const { item, stored }: { item: Item; stored: DictionaryRow[] } = $props();
  const id = untrack(() => item.id);
  const draft = draftOf(
    () => stored,
    (rows) => api.downloads.saveRows({ id, rows: rows as Record<string, string>[] }),
  );
  const ticked = viewDraft<string[]>(() => item, 'ticked', []);
  const rows = $derived(draft.value);
  const faults = $derived(nameFaults(rows));
  const failures = new SvelteMap<string, string>();
  let index = $state(0);
  let search = $state('');
  let downloading = $state(false);

  const kept = live(
    () => ({ id, signature: [item.signature, app.itemsOf('data').map((data) => data.id)] }),
    api.downloads.copies,
  );
  const copies = $derived(new Map(kept.value?.variables.map((copy) => [copy.name, copy])));
  const remote = $derived(rows.filter(isDownloadable));
  const wanted = $derived(remote.map((row) => row.model_varname).filter((name) => ticked.value.includes(name)));
  const countries = $derived([...new Set(remote.map((row) => row.geo ?? ''))]);

  async function download(): Promise<void> {
    downloading = true;
    failures.clear();
    try {
      const answer = await api.downloads.fetch({ dictionary: id, names: wanted });
      for (const { name, reason } of answer.failures) failures.set(name, reason);
      if (answer.fetched > 0) notify(`Downloaded ${counted(answer.fetched, 'variable')}`);
    } finally {
      downloading = false;
      kept.reload();
    }
  }

  function add(like: DictionaryRow): void {
    const name = firstFree(
      like.model_varname,
      (n) => `${like.model_varname}${n}`,
      (one) => rows.some((row) => row.model_varname === one),
    );
    index = Math.min(index + 1, rows.length);
    rows.splice(index, 0, { ...like, model_varname: name });
    search = '';
  }

  function remove(): void {
    rows.splice(index, 1);
    index = Math.max(0, Math.min(index, rows.length - 1));
  }
</script>

<WorkspaceLayout {item} subtitle="{counted(rows.length, 'variable')}, {copies.size} downloaded" fill>
  {#snippet actions()}
    <Button variant="quiet" icon={CircleHelp} label="About dictionaries" onclick={() => openHelp('downloads')} />
  {/snippet}

  {#snippet toolbar()}
    <div class="grow">
      <TextField label="Search the variables" hideLabel placeholder="Search…" bind:value={search} />
    </div>
    {#if countries.length > 0}<CountrySelect
        hideLabel
        bind:value={
          () => (countries.length === 1 ? countries[0] : ''), (geo) => (draft.value = [...withCountry(rows, geo)])
        }
      />{/if}
    <Button
      icon={Plus}
      label="Add a variable"
      onclick={() =>
        add({ ...emptyRow, model_varname: 'Variable', database: 'eurostat', freq: 'q', geo: countries[0] })}
    />
    <Button variant="primary" icon={Download} disabled={wanted.length === 0 || downloading} onclick={download}>
      {wanted.length > 0 ? `Download ${wanted.length}` : 'Tick what to download'}
    </Button>
  {/snippet}

  {#if failures.size > 0}
    <Notice tone="bad">
      {counted(failures.size, 'variable')} could not be downloaded. {[...failures.values()][0]}
    </Notice>
  {/if}
  <Warnings warnings={[...copies.values()].flatMap(({ stale }) => stale ?? [])} />
  {#each kept.value?.data ?? [] as data (data)}
    <Notice>
      The downloads are in the data set “{app.item(data)?.name}”, and work offline.
      {#snippet action()}<Button onclick={() => showItem(data)}>Open</Button>{/snippet}
    </Notice>
  {/each}
  <RowList {rows} {search} {faults} {copies} {failures} bind:index bind:ticked={ticked.value} />

  {#snippet panel()}
    {#if rows[index]}
      {@const name = rows[index].model_varname}
      {@const copy = copies.get(name)}
      {#if failures.has(name)}<Notice tone="bad">{failures.get(name)}</Notice>{/if}
      {#if copy}<CopyView {copy} />{/if}
      {#key index}<RowFields bind:row={draft.value[index]} fault={faults[index]} />{/key}
      <div class="row">
        <Button onclick={() => add($state.snapshot(rows[index]))}>Add a similar one</Button>
        <Button variant="danger" onclick={remove}>Remove</Button>
      </div>
    {/if}
    <Disclosure title="Connection"><ConnectionFields /></Disclosure>
  {/snippet}
</WorkspaceLayout>
