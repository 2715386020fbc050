<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Datatype } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';

  let { table = $bindable(), datatypes }: { table: Display['table']; datatypes: Option<Datatype>[] } = $props();

  function choosePeriods(text: string): void {
    const periods = text.split(/[\s,;]+/).filter(Boolean);
    table.periods = periods.length > 0 ? periods : undefined;
  }
</script>

<div class="pair">
  <NumberField label="Decimals" whole min={0} max={12} bind:value={table.decimals} />
  <NumberField label="Columns to a page" whole min={1} placeholder="As many as fit" bind:value={table.chunk} />
</div>
<Checkbox label="Periods run down the rows" bind:checked={table.transposed} />
<TextField
  label="Only these periods"
  placeholder="All of the span"
  hint="With blanks between them."
  value={table.periods?.join(' ') ?? ''}
  onchange={choosePeriods}
/>
<SelectField
  label="Join another measure"
  options={datatypes.filter(({ value }) => !table.also.includes(value))}
  bind:value={() => undefined, (datatype) => datatype && table.also.push(datatype)}
/>
{#each table.also as datatype, place (datatype)}
  {@const label = datatypes.find(({ value }) => value === datatype)?.label ?? datatype}
  <div class="row">
    <span class="grow">{label}</span>
    <Button variant="quiet" icon={X} label="Remove {label}" onclick={() => table.also.splice(place, 1)} />
  </div>
{/each}
