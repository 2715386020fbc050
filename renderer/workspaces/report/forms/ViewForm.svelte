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
  import TextField from '../../../controls/TextField.svelte';
  import ChartFormFields from '../../comparison/ChartFormFields.svelte';
  import ChartLayoutFields from '../../comparison/ChartLayoutFields.svelte';
  import type { PartContext } from './context.svelte';
  import OpenSpanFields from './OpenSpanFields.svelte';
  import OwnDescriptions from './OwnDescriptions.svelte';
  import ShownFields from './ShownFields.svelte';

  let { view = $bindable(), context }: { view: View; context: PartContext } = $props();

  function join({ parts }: TableRequest): void {
    const last = parts[parts.length - 1];
    parts.push({ ...last, caption: undefined, datatype: last.datatype === 'growth' ? 'level' : 'growth' });
  }

  function choosePeriods(chosen: string[] | undefined): void {
    view.periods = chosen?.length ? context.periods.filter((period) => chosen.includes(period)) : undefined;
  }
</script>

<TextField label="Title" bind:value={view.title} />

{#if view.type === 'chart'}
  <ShownFields bind:shown={view} {context} />
  <ChartFormFields bind:chart={view} />
{:else}
  {@const table = view}
  {#each view.parts as part, place (part)}
    {#if view.parts.length > 1}
      <div class="row joined">
        <h3 class="grow">Rows {place + 1}</h3>
        <RemoveButton label="Remove rows {place + 1}" onclick={() => table.parts.splice(place, 1)} />
      </div>
    {/if}
    <ShownFields bind:shown={view.parts[place]} {context} />
    <TextField
      label="Caption over the figures"
      bind:value={() => part.caption, (text) => (part.caption = text || undefined)}
    />
    <div class="pair">
      <NumberField label="Decimals" whole min={0} max={12} bind:value={part.decimals} />
      <NumberField label="Multiply the figures by" bind:value={part.multiply} />
    </div>
  {/each}
  <Button icon={Plus} onclick={() => join(table)}>Join another measure</Button>
{/if}

{#if !view.periods}<OpenSpanFields bind:start={view.start} bind:end={view.end} periods={context.periods} />{/if}
<ManyPicker
  label="Only these periods"
  placeholder="All of the span"
  options={context.periods}
  bind:value={() => view.periods, choosePeriods}
/>

<Disclosure title="More">
  <TextField label="Line under the title" placeholder="The measure and the span" bind:value={view.heading} />
  <TextField label="Note at the foot" bind:value={view.foot} />
  {#if view.type === 'chart'}
    {@const chart = view}
    <ChartLayoutFields bind:chart={view} />
    <div class="pair">
      <NumberField label="Multiply the figures by" bind:value={view.multiply} />
      <TextField label="Unit" bind:value={() => chart.unit, (text) => (chart.unit = text || undefined)} />
    </div>
  {:else}
    <NumberField
      label="Columns to a page"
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
  {#if view.labels === 'descriptions'}<OwnDescriptions
      bind:descriptions={view.descriptions}
      model={context.model}
    />{/if}
</Disclosure>

<style>
  .joined {
    margin-bottom: calc(-1 * var(--space-2));
    border-top: 1px solid var(--border);
  }
</style>
