<script lang="ts">
  import type { Snippet } from 'svelte';
  import { datatypes } from '../../../../core/scenario/datatypes';
  import {
    isDistance,
    isRamp,
    periodsIn,
    rampOver,
    withEnd,
    type SeekStep,
  } from '../../../../core/scenario/steps/seek/targets';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { describerOf } from '../../../variables/describe';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { namesIn, type StepContext } from './context';
  import type { Goal } from './goals';
  import PathEditor from './PathEditor.svelte';
  import ValueSlider from './ValueSlider.svelte';

  interface Props {
    goal: Goal;
    datatype: SeekStep['datatype'];
    /** The add factors are the instruments. */
    isAuto: boolean;
    context: StepContext;
    onchange(goal: Goal): void;
    /** What all the goals share, which stands between the first's variables and its path. */
    shared?: Snippet;
  }

  const { goal, datatype, isAuto, context, onchange, shared }: Props = $props();
  const change = (changes: Partial<Goal>): void => onchange({ ...goal, ...changes });
  const [last, lastValue] = $derived(goal.path.at(-1) ?? [context.end, 0]);

  const describe = describerOf(() => context.model);

  function chooseEnd(end: number): void {
    change({ path: isRamp(goal.path) ? rampOver(periodsIn(goal.path), end) : withEnd(goal.path, end) });
  }

  async function chooseInstruments(pattern: string): Promise<void> {
    change({ weights: (await namesIn(context, pattern)).map((name) => [name, new Map(goal.weights).get(name) ?? 1]) });
  }
</script>

{#snippet cells()}<PathEditor
    path={goal.path}
    periods={context.periods}
    onchange={(path) => change({ path })}
  />{/snippet}

<VariablePicker
  model={context.model}
  label="Target"
  placeholder="What should be reached…"
  only="endogenous"
  value={goal.target}
  onchange={(target) => change({ target })}
/>
{#if !isAuto}
  <VariablePicker
    model={context.model}
    label="Instrument"
    placeholder="What may move…"
    only="exogenous"
    multiple
    value={goal.weights.map(([name]) => name).join(' ')}
    onchange={chooseInstruments}
  />
{/if}
{@render shared?.()}
{#if !isDistance({ datatype })}
  {@render cells()}
{:else}
  <ValueSlider
    label="By {last}{datatype === datatypes.percentDifference ? ', %' : ''}"
    value={lastValue}
    operator={datatype === datatypes.percentDifference ? '%' : '+'}
    onchange={chooseEnd}
  />
  <Disclosure title="The target in each period">{@render cells()}</Disclosure>
{/if}
{#if goal.weights.length > 1}
  <Disclosure title="How the instruments move together">
    {#each goal.weights as [name, weight], place (name)}
      <NumberField
        label="Weight of {describe(name)}"
        bind:value={() => weight, (typed = 1) => change({ weights: goal.weights.with(place, [name, typed]) })}
      />
    {/each}
  </Disclosure>
{/if}
