<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { View } from '../../../../core/scenario/display';
  import type { TableRequest } from '../../../../core/scenario/questions/table/request';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../controls/ManyPicker.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import RemoveButton from '../../../controls/RemoveButton.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { formOptions, panelOptions, sizeOptions } from '../../comparison/chart-choices';
  import OwnDescriptions from './OwnDescriptions.svelte';
  import ShownFields from './ShownFields.svelte';
  import SpanFields from './SpanFields.svelte';
  import type { Stock } from './stock.svelte';

  let { view = $bindable(), stock }: { view: View; stock: Stock } = $props();

  function join({ parts }: TableRequest): void {
    const last = parts[parts.length - 1];
    parts.push({ ...last, caption: undefined, datatype: last.datatype === 'growth' ? 'level' : 'growth' });
  }

  function choosePeriods(chosen: string[] | undefined): void {
    view.periods = chosen?.length ? stock.periods.filter((period) => chosen.includes(period)) : undefined;
  }
</script>

<TextField label="Title" bind:value={view.title} />

{#if view.type === 'chart'}
  <ShownFields bind:shown={view} {stock} />
  <div class="pair">
    <SelectField label="Drawn as" options={formOptions} bind:value={view.form} />
    <SelectField label="A panel for each" options={panelOptions} bind:value={view.panels} />
  </div>
{:else}
  {@const table = view}
  {#each view.parts as part, place (part)}
    {#if view.parts.length > 1}
      <div class="row joined">
        <h3 class="grow">Rows {place + 1}</h3>
        <RemoveButton label="Remove rows {place + 1}" onclick={() => table.parts.splice(place, 1)} />
      </div>
    {/if}
    <ShownFields bind:shown={view.parts[place]} {stock} />
    <TextField
      label="Caption over the figures"
      bind:value={() => part.caption, (text) => (part.caption = text || undefined)}
    />
    <div class="pair">
      <NumberField label="Decimals" whole min={0} max={12} bind:value={part.decimals} />
      <NumberField label="Multiply by" bind:value={part.multiply} />
    </div>
  {/each}
  <Button icon={Plus} onclick={() => join(table)}>Join another measure</Button>
{/if}

{#if !view.periods}<SpanFields bind:start={view.start} bind:end={view.end} periods={stock.periods} />{/if}
<ManyPicker
  label="Only these periods"
  placeholder="All of the span"
  options={stock.periods}
  bind:value={() => view.periods, choosePeriods}
/>

<Disclosure title="More options">
  <TextField label="Line under the title" placeholder="The measure and the span" bind:value={view.heading} />
  <TextField label="Note at the foot" bind:value={view.foot} />
  {#if view.type === 'chart'}
    {@const chart = view}
    <div class="pair">
      <NumberField label="Columns" whole min={1} max={6} bind:value={view.columns} />
      <SelectField label="Size" options={sizeOptions} bind:value={view.size} />
    </div>
    <div class="pair">
      <NumberField label="Multiply by" bind:value={view.multiply} />
      <TextField label="Unit" bind:value={() => chart.unit, (text) => (chart.unit = text || undefined)} />
    </div>
    <TextField
      label="Panel titles"
      hint={'May hold {name}, {description}, {scenario}, {against} and {datatype}.'}
      bind:value={view.panelTitle}
    />
    <Checkbox label="One axis for all panels" bind:checked={view.sharedAxis} />
    <Checkbox label="Legend" bind:checked={view.legend} />
  {:else}
    <NumberField
      label="Columns to a chunk"
      hint="Where a wide table is broken in print."
      whole
      min={1}
      placeholder="As many as fit"
      bind:value={view.chunk}
    />
    <Checkbox label="Periods down the rows" bind:checked={view.transposed} />
  {/if}
  <Checkbox
    label="Also show what is compared with"
    hint="For levels, growth and shares."
    bind:checked={view.showAgainst}
  />
  <Checkbox
    label="Names in place of descriptions"
    bind:checked={() => view.labels === 'names', (names) => (view.labels = names ? 'names' : 'descriptions')}
  />
  {#if view.labels === 'descriptions'}<OwnDescriptions bind:descriptions={view.descriptions} model={stock.model} />{/if}
</Disclosure>

<style>
  .joined {
    margin-bottom: calc(-1 * var(--space-2));
    border-top: 1px solid var(--border);
  }
</style>
