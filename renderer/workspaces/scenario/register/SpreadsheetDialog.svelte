<script lang="ts">
  import { untrack } from 'svelte';
  import { stemOf } from '../../../../core/common/file-names';
  import { counted } from '../../../../core/common/words';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { itemOptions } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { scenariosOf } from '../../../engine/scenarios';
  import type { Closable } from '../../../services/dialogs.svelte';

  interface Props extends Closable<boolean> {
    file: { name: string; bytes: Uint8Array<ArrayBuffer> };
    model: number;
    baseline: number;
  }

  const { file, model, baseline, close }: Props = $props();
  let parent = $state(untrack(() => baseline));
  let folder = $state(untrack(() => stemOf(file.name)));
  let replaces = $state(false);

  const found = live(
    () => parent,
    (parent, options) => api.register.readSheet({ file, parent }, options),
  );
  const ready = $derived(found.error ? [] : (found.value ?? []).filter(({ problem, isSame }) => !problem && !isSame));

  async function add(): Promise<void> {
    const scenarios = ready.map(({ name, update, ours }) => ({ name, update, replace: replaces ? ours : undefined }));
    await api.register.addAll({ parent, folder, scenarios });
    close(true);
  }
</script>

<Dialog
  title="Scenarios from “{file.name}”"
  size="large"
  {close}
  action="Add {counted(ready.length, 'scenario')}"
  disabled={ready.length === 0 || found.pending}
  onaction={add}
>
  <div class="pair">
    <SelectField label="Based on" options={itemOptions(scenariosOf(model))} bind:value={parent} />
    <TextField label="Folder" placeholder="None" bind:value={folder} />
  </div>
  <LiveView of={found}>
    {#snippet children(rows)}
      {#each rows as { name, words, problem, ours, isSame }, i (i)}
        <div class="row line">
          <div class="grow">
            <p>{name}</p>
            <p class={['small', problem ? 'error-text' : 'muted ellipsis']} title={problem ?? words}>
              {problem ?? words}
            </p>
          </div>
          {#if problem}<span class="badge bad">Left out</span>
          {:else if isSame}<span class="muted">Already here</span>
          {:else if ours}<span class="badge warning">{replaces ? 'Replaces ours' : 'Added beside ours'}</span>
          {:else}<span class="badge good">New</span>{/if}
        </div>
      {/each}
    {/snippet}
  </LiveView>
  {#if ready.some(({ ours }) => ours)}
    <Checkbox
      label="Replace the steps of scenarios with the same name"
      hint="Their earlier results stay, as revisions."
      bind:checked={replaces}
    />
  {/if}
  {#snippet footer()}
    <p class="grow muted small">
      Use a sheet for each scenario, or a column for each beside Variable, Change, From and To.
    </p>
  {/snippet}
</Dialog>

<style>
  .line {
    padding: var(--space-1) 0;
    border-bottom: 1px solid var(--border);
  }
</style>
