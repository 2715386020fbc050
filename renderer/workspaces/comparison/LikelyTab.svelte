<script lang="ts">
  import Dices from '@lucide/svelte/icons/dices';
  import { formatNumber } from '../../../core/blocks/format';
  import { datatypes, isShareOfGdp } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import BlockList from '../../blocks/BlockList.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { optionsOf } from '../../controls/options';
  import Popover from '../../controls/Popover.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { app } from '../../engine/state.svelte';
  import VariablePicker from '../../variables/VariablePicker.svelte';
  import { liveAnswer, type Compared } from './answers.svelte';
  import { datatypeOptions } from './datatypes';
  import { isAnnual, periodsBetween, type Periods } from './periods.svelte';
  import ShockOptions from './ShockOptions.svelte';

  interface Props {
    display: Display;
    compared: Compared;
    model: number;
    periods: Periods;
  }

  let { display = $bindable(), compared, model, periods }: Props = $props();
  const answer = liveAnswer(
    () => (display.likely.variable ? compared : undefined),
    () => ['likely'],
    ['fan', 'likely'],
  );

  const against = $derived(compared.scenarios.length > 0 ? app.item(compared.against.id)?.name : undefined);
  const span = $derived(periodsBetween(periods, display.start ?? periods.start, display.end ?? periods.end));
  const sides = optionsOf(['above', 'below'] as const);

  /** The first question is in the variable's natural measure: debt in % of GDP, and not in millions. */
  function choose(name: string): void {
    if (!display.likely.variable && display.likely.datatype === datatypes.level)
      display.likely.datatype = datatypes.outlook;
    display.likely.variable = name || undefined;
  }
</script>

<div class="stack">
  <div class="question">
    <VariablePicker
      {model}
      label="How likely is"
      only="endogenous"
      value={display.likely.variable ?? ''}
      onchange={choose}
    />
    <SelectField
      label="Measured as"
      options={datatypeOptions(against, isAnnual(periods), display.likely.datatype)}
      placeholder="Level"
      bind:value={display.likely.datatype}
    />
    <SelectField label="To be" options={sides} bind:value={display.likely.side} />
    <NumberField label="Threshold" placeholder="" bind:value={display.likely.value} />
    <SelectField
      label="In"
      options={optionsOf(span)}
      bind:value={
        () => span.find((period) => period === display.likely.period) ?? span.at(-1),
        (period) => (display.likely.period = period)
      }
    />
    <div class="shocks">
      <Popover label="Shocks and draws" icon={Dices} width={320}>
        <ShockOptions bind:fan={display.fan} {model} {periods} />
      </Popover>
    </div>
    {#if isShareOfGdp(display.likely.datatype)}
      <VariablePicker
        {model}
        label="GDP to divide by"
        value={display.denominator ?? ''}
        onchange={(name) => (display.denominator = name || undefined)}
      />
    {/if}
  </div>
  <LiveView of={answer}>
    {#snippet children({ blocks, warnings, answers: { likely } })}
      {#if likely && blocks.length === 0}
        {@const [{ unshocked, series }] = likely.chances}
        {@const text = `Without shocks it is ${formatNumber(unshocked)} in ${likely.period}, in “${series.label}”.`}
        <Empty icon={Dices} title="Now type a threshold" {text} />
      {/if}
      <Warnings {warnings} />
      <BlockList {blocks} />
    {/snippet}
    {#snippet empty()}
      <Empty
        icon={Dices}
        title="Ask how likely something is"
        text="Choose a variable and a threshold, such as debt above 70% of GDP. The model is then solved under many draws of shocks."
      />
    {/snippet}
  </LiveView>
</div>

<style>
  .question {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) 80px 90px 90px auto;
    align-items: start;
    gap: var(--space-2);
    max-width: 900px;
  }

  .shocks {
    padding-top: 20px;
  }
</style>
