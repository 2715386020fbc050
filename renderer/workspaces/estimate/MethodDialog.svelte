<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../controls/Button.svelte';
  import Choice from '../../controls/Choice.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { itemOptions } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import { chooseAndImport } from '../../shell/project-actions';
  import type { Method } from './method';
  import { methods } from './methods';

  const { data: suggested, close }: Closable<{ method: Method; data?: number }> & { data?: number } = $props();
  let data = $state(untrack(() => suggested));
  const dataSets = $derived(itemOptions(app.itemsOf('data')));

  function importData(): Promise<void> {
    close();
    return chooseAndImport();
  }
</script>

<Dialog title="New estimate" size="large" {close}>
  {#if dataSets.length > 0}
    <SelectField label="Data" options={dataSets} bind:value={data} />
  {:else}
    <Notice>
      An estimate needs data, and the project has none yet.
      {#snippet action()}<Button onclick={importData}>Import data…</Button>{/snippet}
    </Notice>
  {/if}
  <div class="methods" role="group" aria-label="Methods">
    {#each methods as method (method.kind)}
      <Choice label={method.label} hint={method.suits} run={() => close({ method, data })} />
    {/each}
  </div>
</Dialog>

<style>
  .methods {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
