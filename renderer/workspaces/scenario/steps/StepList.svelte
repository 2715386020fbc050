<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Copy from '@lucide/svelte/icons/copy';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import type { Refusal } from '../../../../core/common/refusal';
  import type { StepWarning } from '../../../../core/scenario/solve-scenario';
  import { isBlank, kindOf, stepKinds, stepSchema, type Step } from '../../../../core/scenario/steps/list';
  import type { Remedy } from '../../../../core/scenario/steps/remedy';
  import type { Command } from '../../../controls/command';
  import Menu from '../../../controls/Menu.svelte';
  import { Reordering } from '../../../controls/reordering.svelte';
  import { periodsBetween } from '../../comparison/periods.svelte';
  import type { StepContext } from './context';
  import HorizonNotice from './HorizonNotice.svelte';
  import { mendIncluded, withRemedy } from './mend';
  import StepCard from './StepCard.svelte';

  interface Props {
    steps: Step[];
    context: StepContext;
    fault?: Refusal;
    warnings: StepWarning[];
  }

  let { steps = $bindable(), context, fault, warnings }: Props = $props();

  // A long list opens folded, so that it can be taken in at a glance.
  const crowd = untrack(() => (steps.length > 2 ? steps.filter((step) => kindOf(step).key !== 'judgement') : []));

  /** The blank update that a scenario starts with gives way to the first step that the user adds. */
  function add({ blank }: (typeof stepKinds)[number]): void {
    const step = stepSchema.parse(blank?.(periodsBetween(context, context.forecastStart, context.end)));
    steps = [...steps.filter((other) => kindOf(other) !== stepKinds[0] || !isBlank(other)), step];
  }

  function move(from: number, to: number): void {
    if (to >= 0 && to < steps.length) steps = steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]);
  }

  async function mend(warning: StepWarning, remedy: Remedy): Promise<void> {
    if (remedy.within) await mendIncluded(steps[warning.step - 1], warning, remedy, remedy.within);
    else steps = withRemedy(steps, warning, remedy, context.model);
  }

  const horizon = $derived(warnings.find(({ shortHorizon }) => shortHorizon));
  const reordering = new Reordering(() => steps.length, move);
  const insert = (place: number, step: Step) => (steps = steps.toSpliced(place, 0, step));

  const commandsFor = (place: number): Command[] => [
    { label: 'Move up', icon: ArrowUp, keys: 'Alt+↑', disabled: place === 0, run: () => move(place, place - 1) },
    {
      label: 'Move down',
      icon: ArrowDown,
      keys: 'Alt+↓',
      disabled: place === steps.length - 1,
      run: () => move(place, place + 1),
    },
    { label: 'Duplicate the step', icon: Copy, run: () => insert(place + 1, $state.snapshot(steps[place])) },
    { label: 'Remove the step', icon: Trash, apart: true, run: () => (steps = steps.toSpliced(place, 1)) },
  ];
</script>

{#if horizon}<HorizonNotice model={context.model} message={horizon.message} />{/if}
{#each steps as step, place (step)}
  <StepCard
    bind:step={steps[place]}
    number={place + 1}
    startsFolded={crowd.includes(step)}
    {context}
    fault={fault?.culprit.step === place + 1 ? fault : undefined}
    warnings={warnings.filter((warning) => warning.step === place + 1 && !warning.shortHorizon)}
    {reordering}
    shift={(by) => move(place, place + by)}
    commands={() => commandsFor(place)}
    {mend}
    addAfter={(next) => insert(place + 1, stepSchema.parse(next))}
  />
{/each}
<Menu
  icon={Plus}
  commands={() =>
    stepKinds
      .filter(({ blank }) => blank)
      .map((kind) => ({ label: kind.label, hint: kind.hint, run: () => add(kind) }))}
>
  Add a step
</Menu>
