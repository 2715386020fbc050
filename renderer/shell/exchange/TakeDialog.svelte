<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import { counted } from '../../../core/common/words';
  import type { Choice } from '../../../core/features/exchange/plan';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api, type Answer } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import { groups, workspaceOf } from '../workspaces';

  interface Props extends Closable<Answer<typeof api.exchange.take>> {
    name: string;
    theirs: Answer<typeof api.exchange.open>;
  }

  const { name, theirs, close }: Props = $props();
  const { token, items } = untrack(() => theirs);
  const offered = items.flatMap(({ id, isBasis, unreadable }) => (isBasis || unreadable ? [] : id));
  const ticked = new SvelteSet(offered);
  const choices = new SvelteMap<number, Choice>();
  const request = $derived({ token, items: [...ticked], choices: [...choices.values()] });
  const plan = live(() => request, api.exchange.plan);
  const planned = $derived(new Map(plan.value?.map((one) => [one.id, one])));
  const count = $derived(plan.value?.filter(({ action }) => action === 'add' || action === 'replace').length ?? 0);
  const byGroup = Map.groupBy(items, ({ type }) => workspaceOf(type)?.group ?? 'Results');

  const optionsFor = (id: number, type: string, alike: number[]): [Choice, string][] => [
    ...alike.map((ours): [Choice, string] => [
      { theirs: id, action: 'use', ours },
      `${type === 'model' ? 'Run on' : 'Use'} our “${app.item(ours)?.name}”`,
    ]),
    [{ theirs: id, action: 'add' }, 'Add it beside ours'],
    ...alike.map((ours): [Choice, string] => [
      { theirs: id, action: 'replace', ours },
      `Replace our “${app.item(ours)?.name}”, as a new revision`,
    ]),
  ];
</script>

<Dialog
  title="Take from “{name}”"
  size="large"
  {close}
  action={count === 0 ? 'Nothing new to take' : `Take ${counted(count, 'item')}`}
  disabled={count === 0 || plan.pending || !!plan.error}
  onaction={async () => close(await api.exchange.take(request))}
>
  {#if plan.error}<Notice tone="bad">{plan.error.message}</Notice>{/if}
  <div aria-busy={plan.pending}>
    {#each groups.filter((group) => byGroup.has(group)) as group (group)}
      <h3 class="muted small">{group}</h3>
      {#each byGroup.get(group) ?? [] as item (item.id)}
        {@const one = planned.get(item.id)}
        {@const ours = app.item(one?.ours)?.name}
        <div class="row line">
          <label class="row grow">
            <input
              type="checkbox"
              checked={ticked.has(item.id) || !!one}
              disabled={item.unreadable || (!!one && !ticked.has(item.id))}
              onchange={() => ticked.delete(item.id) || ticked.add(item.id)}
            />
            <span>{item.name}</span>
            {#if item.author}<span class="muted small">by {item.author}</span>{/if}
          </label>
          {#if item.unreadable}
            <span class="muted">Damaged, or from a newer version</span>
          {:else if one?.action === 'here'}
            <span class="muted">
              Already here{one.isEarlier ? ', as an earlier revision' : ''}{ours === item.name ? '' : `: “${ours}”`}
            </span>
          {:else if one && one.alike.length > 0}
            {@const options = optionsFor(item.id, item.type, one.alike)}
            <span class="badge warning">Differs from ours</span>
            <select
              aria-label="What to do with {item.name}"
              value={options.findIndex(([{ action, ours }]) => action === one.action && ours === one.ours)}
              onchange={({ currentTarget }) => choices.set(item.id, options[currentTarget.selectedIndex][0])}
            >
              {#each options as [, label], i (i)}<option value={i}>{label}</option>{/each}
            </select>
          {:else if one}
            <span class="badge good">New</span>
          {/if}
        </div>
        {#each one?.misfits ?? [] as misfit (misfit)}
          <Notice tone="warning">On our model: {misfit}</Notice>
        {/each}
      {/each}
    {:else}
      <p class="muted">That project is empty.</p>
    {/each}
  </div>
  {#snippet footer()}
    {#if offered.length > 1}
      <Button onclick={() => (ticked.size > 0 ? ticked.clear() : offered.forEach((id) => ticked.add(id)))}>
        {ticked.size > 0 ? 'Select none' : 'Select all'}
      </Button>
    {/if}
    <p class="grow muted small">What an item depends on comes with it. One step of undo takes it all out again.</p>
  {/snippet}
</Dialog>

<style>
  h3 {
    margin: var(--space-2) 0 0;
  }

  .line {
    min-height: 34px;
    border-bottom: 1px solid var(--border);
  }

  select {
    max-width: 45%;
  }
</style>
