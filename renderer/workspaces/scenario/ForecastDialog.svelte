<script lang="ts">
  import { untrack } from 'svelte';
  import type { Forecast } from '../../../core/model/forecast';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import type { Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import type { Closable } from '../../services/dialogs.svelte';

  interface Props extends Closable {
    model: number;
    usual: { start: string; end: string };
    hasAddFactors: boolean;
  }

  const { model, usual, hasAddFactors, close }: Props = $props();
  const form = $state<Forecast>({ ...untrack(() => usual), exogenous: 'byKind', holdAddFactors: false });
  const paths: Option<Forecast['exogenous']>[] = [
    { value: 'byKind', label: 'Grow if amounts or prices, otherwise stay' },
    { value: 'hold', label: 'Stay at their last values' },
    { value: 'grow', label: 'Grow as in their last five years' },
  ];

  async function change(): Promise<void> {
    await api.models.forecast({ id: model, ...form });
    close();
  }
</script>

<Dialog title="Forecast" action="Forecast" size="small" {close} onsubmit={change}>
  <p class="muted">The model is solved for these periods, and its data are extended to cover them.</p>
  <div class="pair">
    <TextField label="From" bind:value={form.start} />
    <TextField label="To" bind:value={form.end} />
  </div>
  <SelectField
    label="Where their data end, exogenous variables"
    hint="Growth is that of the last five years. Trends and seasonal dummies keep their pattern. Any path can be changed on the Data tab."
    options={paths}
    bind:value={form.exogenous}
  />
  {#if hasAddFactors}
    <Checkbox
      label="Keep the last add factors"
      hint="Otherwise they are zero where their data end."
      bind:checked={form.holdAddFactors}
    />
  {/if}
</Dialog>
