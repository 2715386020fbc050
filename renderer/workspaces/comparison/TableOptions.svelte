<script lang="ts">
  import type { Datatype } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import ManyPicker from '../../controls/ManyPicker.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Option } from '../../controls/options';

  interface Props {
    table: Display['table'];
    /** Those that can be joined to the table. */
    datatypes: Option<Datatype>[];
    periods: string[];
  }

  let { table = $bindable(), datatypes, periods }: Props = $props();

  function choosePeriods(picked: string[] = []): void {
    const inOrder = periods.filter((period) => picked.includes(period));
    table.periods = inOrder.length > 0 ? inOrder : undefined;
  }

  function join(picked: string[] = []): void {
    table.also = picked.flatMap((one) => datatypes.find(({ value }) => value === one)?.value ?? []);
  }
</script>

<div class="pair">
  <NumberField label="Decimals" whole min={0} max={12} bind:value={table.decimals} />
  <NumberField label="Columns to a page" whole min={1} placeholder="As many as fit" bind:value={table.chunk} />
</div>
<Checkbox label="Periods down the rows" bind:checked={table.transposed} />
<ManyPicker
  label="Only these periods"
  placeholder="All of the span"
  options={periods}
  bind:value={() => table.periods, choosePeriods}
/>
<ManyPicker label="Further measures" placeholder="None" options={datatypes} bind:value={() => table.also, join} />
