<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../controls/Button.svelte';
  import Choice from '../../controls/Choice.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Disclosure from '../../controls/Disclosure.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { itemOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import { chooseAndImport } from '../../shell/project-actions';
  import type { Method } from './method';
  import { hasForm, methods } from './methods';

  const { data: suggested, close }: Closable<{ method: Method; data?: number }> & { data?: number } = $props();
  let data = $state(untrack(() => suggested));
  const dataSets = $derived(itemOptions(app.itemsOf('data')));
  const guess = live(() => (data === undefined ? undefined : { data }), api.estimates.guessIndex);
  const isOneUnit = $derived(!!guess.value?.time && !guess.value.unit && !guess.value.series);
  const suits = (method: Method): boolean => !isOneUnit || !hasForm(method) || method.data !== 'panel';

  function importData(): Promise<void> {
    close();
    return chooseAndImport();
  }
</script>

{#snippet choices(label: string, listed: Method[])}
  <div class="methods" role="group" aria-label={label}>
    {#each listed as method (method.kind)}
      <Choice label={method.label} hint={method.suits} run={() => close({ method, data })} />
    {/each}
  </div>
{/snippet}

<Dialog title="New estimate" size="large" {close}>
  {#if dataSets.length > 0}
    <SelectField label="Data" options={dataSets} bind:value={data} />
  {:else}
    <Notice>
      An estimate needs data, and the project has none yet.
      {#snippet action()}<Button onclick={importData}>Import data…</Button>{/snippet}
    </Notice>
  {/if}
  {@render choices('Methods', methods.filter(suits))}
  {#if !methods.every(suits)}
    <Disclosure title="For panels, such as several countries">
      {@render choices(
        'Methods for panels',
        methods.filter((method) => !suits(method)),
      )}
    </Disclosure>
  {/if}
</Dialog>

<style>
  .methods {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
