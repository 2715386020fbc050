<script lang="ts">
  import type { Block } from '../../../../core/blocks/blocks';
  import type { Part, ReportScenarios } from '../../../../core/report/parts';
  import { literal } from '../../../../core/report/prose';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import ManyPicker from '../../../controls/ManyPicker.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsAfter } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { app } from '../../../engine/state.svelte';
  import { showItem } from '../../../services/place.svelte';
  import { timeInWords } from '../../../shell/dates';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import ScenariosForm from '../../comparison/ScenariosForm.svelte';
  import AnalysisForm from './AnalysisForm.svelte';
  import { contextFor } from './context.svelte';
  import MarksForm from './MarksForm.svelte';
  import NetworkForm from './NetworkForm.svelte';
  import ShownFields from './ShownFields.svelte';
  import SlidersForm from './SlidersForm.svelte';
  import TextForm from './TextForm.svelte';
  import ViewForm from './ViewForm.svelte';

  let {
    part = $bindable(),
    reportScenarios,
    blocks,
  }: { part: Part; reportScenarios?: ReportScenarios; blocks: Block[] } = $props();

  const compared = $derived(part.cast ?? reportScenarios);
  const found = contextFor(() => compared);
  const context = $derived(found.value);
  const showsScenarios = $derived(
    ['text', 'figures', 'scorecard', 'question', 'view', 'analysis', 'network'].includes(part.type),
  );
  const chart = $derived(blocks.find((block) => block.type === 'chart'));

  /** The words that the rules have made, as they would be typed. */
  const asWritten = $derived(
    blocks
      .flatMap((block) => {
        if (block.type === 'heading') return literal(block.text);
        const paragraphs = block.type === 'text' ? block.paragraphs : [];
        return paragraphs.map(
          ({ runs, bullet }) =>
            (bullet ? '- ' : '') +
            runs.map(({ text, bold }) => (bold ? `**${literal(text)}**` : literal(text))).join(''),
        );
      })
      .join('\n'),
  );
</script>

{#snippet typeOver(written: { text: string })}
  {#if /\{(#\d+ \| )?(headline|finding|story|cause|forecast|outlook|revised|assumed)\b/.test(written.text) && asWritten}
    <p class="muted">These words are made from the figures, and follow them.</p>
    <Button onclick={() => (written.text = asWritten)}>Type over them</Button>
  {/if}
{/snippet}

{#if part.type === 'heading'}
  <div data-words><TextField label="Heading" hideLabel placeholder="A heading" bind:value={part.text} /></div>
  {@render typeOver(part)}
  <TextField label="Speaker’s notes" rows={3} bind:value={part.notes} />
  <Checkbox label="Start a new page" bind:checked={part.newPage} />
{:else if part.type === 'text'}
  <TextForm bind:text={part.text} {context} />
  {@render typeOver(part)}
{:else if part.type === 'sliders'}
  <SlidersForm bind:hidden={part.hidden} {compared} />
{:else if part.type === 'view'}
  {#if context}<ViewForm bind:view={part.view} {context} />{/if}
{:else}
  <TextField label="Title" bind:value={part.title} />
  {#if part.type === 'figures' && context}
    <ShownFields bind:shown={part} {context} />
    <div class="pair">
      <SelectField label="Period" options={optionsAfter('The last solved', context.periods)} bind:value={part.period} />
      <NumberField label="Decimals" whole min={0} max={12} placeholder="Automatic" bind:value={part.decimals} />
    </div>
  {:else if part.type === 'scorecard' && context}
    {@const card = part}
    <VariablePicker
      model={context.model}
      multiple
      label="Variables"
      value={part.variables}
      onchange={(value) => (card.variables = value)}
    />
    <ManyPicker
      label="Periods"
      placeholder="From the first effect to the horizon"
      options={context.periods}
      bind:value={
        () => card.periods,
        (chosen) => (card.periods = chosen?.length ? context.periods.filter((one) => chosen.includes(one)) : undefined)
      }
    />
  {:else if part.type === 'question' && context && 'variable' in part.request}
    {@const request = part.request}
    <VariablePicker
      model={context.model}
      label="Variable"
      value={request.variable ?? ''}
      onchange={(value) => (request.variable = value)}
    />
  {:else if part.type === 'image'}
    <TextField label="What it shows" hint="For those who cannot see it." bind:value={part.description} />
  {:else if part.type === 'analysis' && context}
    <AnalysisForm bind:part {context} />
  {:else if part.type === 'network' && context}
    <NetworkForm bind:network={part.network} {context} />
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

{#if part.type !== 'heading' && part.type !== 'text' && part.type !== 'sliders'}
  {#if chart}<MarksForm bind:marks={part.marks} {chart} />{/if}
  <TextField label="Source" bind:value={part.source} />
{/if}
{#if part.type !== 'heading' && part.type !== 'sliders'}<Checkbox
    label="Beside the part before it"
    bind:checked={part.beside}
  />{/if}
{#if compared && compared.scenarios.length > 1 && (showsScenarios || part.type === 'heading')}
  <SelectField
    label="Shows"
    options={[
      { value: undefined, label: 'All the scenarios' },
      ...compared.scenarios.map(({ id }, i) => ({ value: i + 1, label: app.item(id)?.name ?? '' })),
    ]}
    bind:value={part.only}
  />
{/if}
{#if showsScenarios && compared}
  <Checkbox
    label="Other scenarios than the report’s"
    bind:checked={
      () => part.cast !== undefined, (own) => (part.cast = own ? $state.snapshot(reportScenarios) : undefined)
    }
  />
  {#if part.cast}<ScenariosForm bind:spec={part.cast} />{/if}
{/if}
