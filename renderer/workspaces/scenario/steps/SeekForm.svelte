<script lang="ts">
  import { isStock } from '../../../../core/data/variable-kinds';
  import { datatypes } from '../../../../core/scenario/datatypes';
  import { isBlank } from '../../../../core/scenario/steps/list';
  import {
    endOf,
    isDistance,
    isRamp,
    periodsIn,
    persists,
    rampOver,
    type Path,
    type SeekStep,
  } from '../../../../core/scenario/steps/seek/targets';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import { attempt } from '../../../services/messages.svelte';
  import { catalogueOf } from '../../../variables/catalogue.svelte';
  import { isAnnual, periodsBetween } from '../../comparison/periods.svelte';
  import { presentValues, type FormProps } from './context';
  import GoalForm from './GoalForm.svelte';
  import { fieldsOf, goalsIn, type Goal } from './goals';
  import { pathOver } from './paths';

  let { step = $bindable(), context }: FormProps<SeekStep> = $props();
  const goals = $derived(goalsIn(step));
  const isAuto = $derived(step.instruments === 'auto');
  const span = $derived(periodsIn(goals[0]?.path ?? []));
  const write = (next: Goal[]) => Object.assign(step, fieldsOf(next, isAuto));

  const catalogue = catalogueOf(() => context.model);
  const first = $derived(catalogue.value?.variables.find(({ name }) => name === goals[0]?.target));
  // A stock against one quarter's GDP would be four times its usual share.
  const gdp = $derived(
    step.denominator ?? (first && (isAnnual(context) || !isStock(first.kind)) ? first.of : undefined),
  );
  const measures = $derived([
    { value: datatypes.percentDifference, label: '% from its present path' },
    { value: datatypes.difference, label: 'A difference from its present path' },
    { value: datatypes.level, label: 'Its level' },
    { value: datatypes.growth, label: 'Growth on the period before, %' },
    { value: datatypes.percentOfGdp, label: '% of GDP', disabled: !gdp && step.datatype !== datatypes.percentOfGdp },
  ]);

  /** A path that changes nothing. */
  async function neutralPath(target: string, periods: string[], datatype = step.datatype): Promise<Path> {
    const values =
      isDistance({ datatype }) || !target
        ? undefined
        : await attempt(() => presentValues(context, target, periods, datatype, gdp));
    return periods.map((period, i) => [period, values?.[i] ?? 0]);
  }

  async function chooseDatatype(datatype: SeekStep['datatype']): Promise<void> {
    const reset = await Promise.all(
      goals.map(async (goal) => ({ ...goal, path: await neutralPath(goal.target, span, datatype) })),
    );
    Object.assign(step, fieldsOf(reset, isAuto), {
      datatype,
      denominator: datatype === datatypes.percentOfGdp ? gdp : undefined,
    });
  }

  /** A straight line stays one; any other path keeps its values. */
  const over = (path: Path, periods: string[]): Path =>
    isDistance(step) && isRamp(path) ? rampOver(periods, endOf(path)) : pathOver(path, periods, context.periods);

  async function changeGoal(place: number, goal: Goal): Promise<void> {
    if (goals.some((other, i) => i !== place && other.target === goal.target)) return;
    const periods = periodsIn(goal.path);
    const isNew = goal.target !== goals[place].target && !isDistance(step);
    if (isNew && step.denominator)
      step.denominator = catalogue.value?.variables.find(({ name }) => name === goal.target)?.of ?? step.denominator;
    const path = isNew ? await neutralPath(goal.target, periods) : goal.path;
    write(
      goals.map((other, i) =>
        i === place ? { ...goal, path } : { ...other, path: pathOver(other.path, periods, context.periods) },
      ),
    );
  }
</script>

{#snippet shared()}
  <SelectField label="The target is given as" options={measures} bind:value={() => step.datatype, chooseDatatype} />
  <SpanFields
    periods={periodsBetween(context, context.start, context.end)}
    start={span.at(0) ?? context.start}
    end={span.at(-1) ?? context.end}
    onchange={(start, end) =>
      write(goals.map((goal) => ({ ...goal, path: over(goal.path, periodsBetween(context, start, end)) })))}
  />
{/snippet}

{#each goals as goal, place (place)}
  <div class="field-group divided" role="group" aria-label="Goal {place + 1}">
    <GoalForm
      {goal}
      shared={place === 0 ? shared : undefined}
      datatype={step.datatype}
      {isAuto}
      {context}
      onchange={(changed) => changeGoal(place, changed)}
    />
    {#if goals.length > 1}<Button onclick={() => write(goals.toSpliced(place, 1))}>Remove this target</Button>{/if}
  </div>
{/each}
{#if goals.length > 1 && isBlank(step)}
  <p class="small muted">The step does nothing until every target and instrument is chosen.</p>
{/if}
{#if !isAuto && span.at(-1) !== context.end}
  <Checkbox
    label="The last shift stays after {span.at(-1)}"
    hint="Otherwise the instrument returns to its path."
    bind:checked={() => persists(step), (persist) => (step.persist = persist)}
  />
{/if}
<Disclosure title="More">
  <Checkbox
    label="Let all add factors move"
    hint="In place of an instrument, each moves as little as it can, by its past misses."
    bind:checked={() => isAuto, (auto) => Object.assign(step, fieldsOf(goals, auto), { persist: false })}
  />
  <NumberField
    label="Delay"
    whole
    min={0}
    hint="How many periods before the target the instrument moves."
    bind:value={step.delay}
  />
  <div class="pair">
    <NumberField label="Tolerance" min={1e-14} bind:value={step.tolerance} />
    <NumberField label="Most iterations" whole min={1} bind:value={step.maxIterations} />
  </div>
  <Button
    disabled={goals.some(({ target }) => !target)}
    onclick={() => write([...goals, { target: '', path: rampOver(span, 0), weights: [] }])}
  >
    Add a target and its instrument
  </Button>
</Disclosure>
