<script lang="ts">
  import { untrack } from 'svelte';
  import ChangeDialog from '../../../controls/ChangeDialog.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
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
  const change = () => api.models.setPeriods({ id: model, ...form });
</script>

<ChangeDialog title="Periods of the data" action="Set the periods" {change} {close}>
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
</ChangeDialog>
