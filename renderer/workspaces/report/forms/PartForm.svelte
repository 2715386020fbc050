<script lang="ts">
  import type { Part, ReportScenarios } from '../../../../core/report/parts';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { app } from '../../../engine/state.svelte';
  import { timeInWords } from '../../../shell/dates';
  import { showItem } from '../../../shell/place.svelte';
  import AnalysisForm from './AnalysisForm.svelte';
  import ScenariosForm from '../../comparison/ScenariosForm.svelte';
  import NetworkForm from './NetworkForm.svelte';
  import ReadingFields from './ReadingFields.svelte';
  import SlidersForm from './SlidersForm.svelte';
  import { periodOptions, stockFor } from './stock.svelte';
  import TextForm from './TextForm.svelte';
  import ViewForm from './ViewForm.svelte';

  let { part = $bindable(), reportScenarios }: { part: Part; reportScenarios?: ReportScenarios } = $props();

  const cast = $derived(part.cast ?? reportScenarios);
  const stocked = stockFor(() => cast);
  const stock = $derived(stocked.value);
  const showsScenarios = $derived(['text', 'figures', 'view', 'analysis', 'network'].includes(part.type));
</script>

{#if part.type === 'heading'}
  <div data-words><TextField label="Heading" hideLabel placeholder="A heading" bind:value={part.text} /></div>
{:else if part.type === 'text'}
  <TextForm bind:text={part.text} {stock} />
{:else if part.type === 'sliders'}
  <SlidersForm bind:hidden={part.hidden} {cast} />
{:else if part.type === 'view'}
  {#if stock}<ViewForm bind:view={part.view} {stock} />{/if}
{:else}
  <TextField label="Title" bind:value={part.title} />
  {#if part.type === 'figures' && stock}
    <ReadingFields bind:reading={part} {stock} />
    <div class="pair">
      <SelectField label="Period" options={periodOptions(stock.periods, 'The last solved')} bind:value={part.period} />
      <NumberField label="Decimals" whole min={0} max={12} placeholder="Automatic" bind:value={part.decimals} />
    </div>
  {:else if part.type === 'analysis' && stock}
    <AnalysisForm bind:part {stock} />
  {:else if part.type === 'network' && stock}
    <NetworkForm bind:network={part.network} {stock} />
  {:else if part.type === 'result'}
    {@const source = app.item(part.item)}
    {#if source}
      <p class="muted">
        It follows <button type="button" class="link" onclick={() => showItem(source.id)}>{source.name}</button>, where
        its options are set.
      </p>
    {/if}
  {:else if part.type === 'copy'}
    <p class="muted">Copied from “{part.from}” on {timeInWords(part.on)}. It does not change with its source.</p>
  {/if}
  <TextField label="Note at the foot" bind:value={part.foot} />
{/if}

{#if showsScenarios && cast}
  <Checkbox
    label="Other scenarios than the report’s"
    bind:checked={
      () => part.cast !== undefined, (own) => (part.cast = own ? $state.snapshot(reportScenarios) : undefined)
    }
  />
  {#if part.cast}<ScenariosForm bind:spec={part.cast} />{/if}
{/if}
