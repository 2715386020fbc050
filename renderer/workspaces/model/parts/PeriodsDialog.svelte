<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../../../core/common/refusal';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Closable } from '../../../shell/dialogs.svelte';

  const { model, periods, close }: Closable & { model: number; periods: string[] } = $props();
  const year = new Date().getFullYear();
  const form = $state(
    untrack(() => ({
      first: periods[0] ?? String(year - 5),
      last: periods.at(-1) ?? String(year + 15),
      carryForward: true,
    })),
  );
  let error = $state<string>();

  const save = () =>
    api.models.setPeriods({ id: model, ...form }).then(
      () => close(),
      (failure) => (error = messageOf(failure)),
    );
</script>

<Dialog title="Periods of the data" size="small" {close} onsubmit={save}>
  <div class="pair">
    <TextField label="First period" bind:value={form.first} />
    <TextField label="Last period" bind:value={form.last} />
  </div>
  <p class="muted small">
    Write years as 2024, quarters as 2024Q1 and months as 2024M01. Leave room at the start for the model’s lags.
  </p>
  {#if periods.length > 0}
    <Checkbox
      label="Carry last values forward"
      hint="In new periods at the end, each series stays where it was."
      bind:checked={form.carryForward}
    />
  {/if}
  {#if error}<Notice tone="bad">{error}</Notice>{/if}
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit">Set the periods</Button>
  {/snippet}
</Dialog>
