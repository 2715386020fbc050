<script lang="ts">
  import type { CalculateStep } from '../../../../core/scenario/steps/schema';
  import { calculationTime, withCalculationTime } from '../../../../core/scenario/steps/calculation-time';
  import SpanFields from '../../comparison/SpanFields.svelte';
  import CodeEditor from '../../model/CodeEditor.svelte';
  import type { PlacedError } from '../../model/editor/check';
  import VariablePicker from '../../model/VariablePicker.svelte';
  import type { StepContext } from './context';

  let {
    step = $bindable(),
    context,
    error,
  }: { step: CalculateStep; context: StepContext; error?: PlacedError } = $props();
  const time = $derived(
    calculationTime(step.calculate) ?? { start: context.periods[0], end: context.periods[context.periods.length - 1] },
  );

  /** The first variable chosen starts an equation that changes nothing. Later ones are added to its right side. */
  function insert(name: string): void {
    if (!name) return;
    const text = step.calculate.trimEnd();
    if (!text.includes('=')) step.calculate = `${text}\n${name} = ${name}`.trimStart();
    else step.calculate = /[-+*/(=,]$/.test(text) ? `${text} ${name}` : `${text} + ${name}`;
  }
</script>

<SpanFields
  periods={context.periods}
  {...time}
  onchange={(start, end) => (step.calculate = withCalculationTime(step.calculate, { start, end }))}
/>
<VariablePicker
  model={context.model}
  label={step.calculate.includes('=') ? 'Insert a variable' : 'Variable to calculate'}
  value=""
  onchange={insert}
/>
<CodeEditor
  model={context.model}
  label="Equations"
  language="calculation"
  value={step.calculate}
  onchange={(text) => (step.calculate = text)}
  {error}
/>
<p class="small muted">One equation a line, worked once, before the solve. X(-1) is the period before.</p>
