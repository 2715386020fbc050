<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Datatype } from '../../../core/scenario/datatypes';
  import type { LayoutRow } from '../../../core/scenario/questions/layout/request';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Option } from '../../controls/options';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import VariablePicker from '../../variables/VariablePicker.svelte';

  interface Props {
    row: LayoutRow;
    model: number;
    measures: Option<Datatype>[];
    move(by: -1 | 1): void;
    remove(): void;
  }

  let { row = $bindable(), model, measures, move, remove }: Props = $props();
  const isHeading = $derived(row.variable === undefined && row.formula === undefined);
  const indents = ['None', 'One', 'Two', 'Three'].map((label, value) => ({ value, label }));
  const of = $derived(`of row ${row.id}`);
</script>

<strong>{isHeading ? '' : row.id}</strong>
{#if isHeading}
  <div class="heading"><TextField label="Heading {of}" hideLabel placeholder="Heading" bind:value={row.label} /></div>
{:else}
  {#if row.formula === undefined}
    <VariablePicker
      {model}
      label="Variable {of}"
      hideLabel
      value={row.variable ?? ''}
      onchange={(name) => (row.variable = name)}
    />
  {:else}
    <TextField label="Formula {of}" hideLabel placeholder="Such as B - C, or B - B(-1)" bind:value={row.formula} />
  {/if}
  <TextField
    label="Label {of}"
    hideLabel
    placeholder={row.formula === undefined ? 'Its description' : 'Label'}
    bind:value={row.label}
  />
  {#if row.formula === undefined}
    <SelectField label="Measure {of}" hideLabel options={measures} bind:value={row.datatype} />
  {:else}
    <TextField label="Unit {of}" hideLabel placeholder="Unit, such as % of GDP" bind:value={row.unit} />
  {/if}
  <NumberField label="Decimals {of}" hideLabel whole min={0} max={12} placeholder="Auto" bind:value={row.decimals} />
  <SelectField
    label="Indent {of}"
    hideLabel
    options={indents}
    bind:value={() => row.indent ?? 0, (indent) => (row.indent = indent)}
  />
  <Checkbox label="Bold" bind:checked={row.bold} />
{/if}
<div class="tools">
  <Button variant="quiet" icon={ArrowUp} label="Move row {row.id} up" onclick={() => move(-1)} />
  <Button variant="quiet" icon={ArrowDown} label="Move row {row.id} down" onclick={() => move(1)} />
  <RemoveButton label="Remove row {row.id}" onclick={remove} />
</div>

<style>
  .heading {
    grid-column: span 6;
    font-weight: 600;
  }
  .tools {
    display: flex;
  }
</style>
