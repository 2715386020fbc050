<script lang="ts">
  import { formatNumber } from '../../../../core/blocks/format';
  import { pastedRows } from '../../../../core/data/spelling/typed';
  import { lastFilled } from '../../../../core/model/continued';
  import { ownDecimals } from '../../../../core/model/views/figures';
  import Dialog from '../../../controls/Dialog.svelte';
  import { numbersTyped } from '../../../controls/grid/grid';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Closable } from '../../../services/dialogs.svelte';
  import { bringDataToModel } from '../../scenario/forecast/new-data';

  interface Props extends Closable {
    model: number;
    name: string;
    hasEquation: boolean;
    periods: string[];
    /** What the data hold now. */
    series?: Float64Array;
    solvedFrom: string;
  }

  const { model, name, hasEquation, periods, series = new Float64Array(), solvedFrom, close }: Props = $props();
  // History is not typed over unless the user asks.
  let start = $derived(periods[lastFilled(series) + 1] ?? solvedFrom);
  let end = $derived(periods[periods.length - 1]);
  let text = $state('');
  let growth = $state<number>();
  const index = $derived(periods.indexOf(start));
  const before = $derived(series[index - 1] ?? NaN);
  // Cells from a spreadsheet may have blanks between their thousands.
  const cells = $derived(
    /[\t\n;]/.test(text.trim()) ? pastedRows(text.replaceAll(';', '\t').trimEnd()).flat() : (text.match(/\S+/g) ?? []),
  );

  async function change(): Promise<void> {
    const values = numbersTyped(cells).map((number) => number ?? null);
    const path = { name, start, end, values, growth };
    if (await bringDataToModel(model, { path }, () => api.models.setValues({ id: model, ...path }))) close();
  }
</script>

<Dialog title="Data of {name}" action="Set the values" size="small" {close} onsubmit={change}>
  <TextField
    label="Values"
    rows={3}
    placeholder={Number.isNaN(before)
      ? undefined
      : `Leave empty to go on from ${formatNumber(before, ownDecimals(before))} in ${periods[index - 1]}`}
    hint="One value to start from, or a row or column pasted from a spreadsheet."
    bind:value={text}
  />
  <div class="fields">
    <SelectField label="From" options={optionsOf(periods)} bind:value={start} />
    {#if cells.length <= 1}
      <SelectField label="To" options={optionsOf(periods)} bind:value={end} />
      <NumberField label="% growth a period" placeholder="0" bind:value={growth} />
    {:else}
      <p class="count muted">{cells.length} values, to {periods[index + cells.length - 1] ?? 'beyond the data'}</p>
    {/if}
  </div>
  {#if hasEquation}
    <p class="muted small">
      It has an equation, so from {solvedFrom} its data are only a first guess. To hold it on a path, fix it in a scenario.
    </p>
  {/if}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    align-items: start;
    gap: var(--space-2);
  }
  .count {
    grid-column: span 2;
    align-self: end;
    padding-bottom: var(--space-1);
  }
</style>
