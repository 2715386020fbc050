<script lang="ts">
  import type { Datatype } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import ManyPicker from '../../controls/ManyPicker.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Option } from '../../controls/options';
  import { isAnnual, type Periods } from './periods.svelte';
  import YearOptions from './YearOptions.svelte';

  interface Props {
    table: Display['table'];
    /** Those that can be joined to the table. */
    datatypes: Option<Datatype>[];
    periods: Periods;
  }

  let { table = $bindable(), datatypes, periods: all }: Props = $props();
  const own = $derived(isAnnual(all) ? undefined : all.start.includes('Q') ? 'Quarters' : 'Months');
  const periods = $derived(
    table.aggregate ? [...new Set(all.periods.map((period) => period.replace(/[QM].*/, '')))] : all.periods,
  );
  const isPlain = $derived(table.layout === undefined);

  function choosePeriods(picked: string[] = []): void {
    const inOrder = periods.filter((period) => picked.includes(period));
    table.periods = inOrder.length > 0 ? inOrder : undefined;
  }

  function join(picked: string[] = []): void {
    table.also = picked.flatMap((one) => datatypes.find(({ value }) => value === one)?.value ?? []);
  }
</script>

<YearOptions bind:table columns={periods} {own} first={all.start} />
<div class="pair">
  {#if isPlain}<NumberField label="Decimals" whole min={0} max={12} bind:value={table.decimals} />{/if}
  <NumberField label="Columns to a page" whole min={1} placeholder="As many as fit" bind:value={table.chunk} />
</div>
{#if isPlain}<Checkbox label="Periods down the rows" bind:checked={table.transposed} />{/if}
<ManyPicker
  label="Only these periods"
  placeholder="All of the span"
  options={periods}
  bind:value={() => table.periods, choosePeriods}
/>
{#if isPlain}<ManyPicker
    label="Further measures"
    placeholder="None"
    options={datatypes}
    bind:value={() => table.also, join}
  />{/if}
