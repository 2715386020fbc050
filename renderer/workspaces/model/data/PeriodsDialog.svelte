<script lang="ts">
  import { untrack } from 'svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Closable } from '../../../services/dialogs.svelte';

  const { model, periods, close }: Closable & { model: number; periods: string[] } = $props();
  const year = new Date().getFullYear();
  const form = $state(
    untrack(() => ({
      first: periods[0] ?? String(year - 5),
      last: periods.at(-1) ?? String(year + 15),
      carryForward: true,
    })),
  );

  async function change(): Promise<void> {
    await api.models.setPeriods({ id: model, ...form });
    close();
  }
</script>

<Dialog title="Periods of the data" action="Set the periods" size="small" {close} onsubmit={change}>
  <div class="pair">
    <TextField label="First period" bind:value={form.first} />
    <TextField label="Last period" bind:value={form.last} />
  </div>
  {#if periods.length > 0}
    <p class="muted small">Values outside these periods are dropped. Undo brings them back.</p>
    <Checkbox
      label="Carry last values forward"
      hint="In new periods at the end, each exogenous series stays where it was."
      bind:checked={form.carryForward}
    />
  {:else}
    <p class="muted small">
      Write years as 2024, quarters as 2024Q1 and months as 2024M01. Leave room at the start for the model’s lags.
    </p>
  {/if}
</Dialog>
