<script lang="ts">
  import { calculationOf, partsOfCalculation, type CalculateStep } from '../../../../core/scenario/steps/calculate';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import CodeEditor from '../../../variables/editor/CodeEditor.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import type { FormProps } from './context';
  import ThroughField from './ThroughField.svelte';

  let { step = $bindable(), context, error }: FormProps<CalculateStep> = $props();
  const { time, equations } = $derived(partsOfCalculation(step.calculate));
  const write = (text: string) => (step.calculate = calculationOf(time, text));

  /** The first variable chosen starts an equation that changes nothing. Later ones are added to its right side. */
  function insert(name: string): void {
    if (!name) return;
    const text = equations.trimEnd();
    if (!text.includes('=')) write(`${text}\n${name} = ${name}`.trimStart());
    else write(/[-+*/(=,]$/.test(text) ? `${text} ${name}` : `${text} + ${name}`);
  }
</script>

<SpanFields
  periods={context.periods}
  start={time.start === '-0' ? context.periods[0] : time.start}
  end={time.end}
  openEnd="-1"
  onchange={(start, end) => (step.calculate = calculationOf({ start, end }, equations))}
/>
<VariablePicker
  model={context.model}
  label={equations.includes('=') ? 'Insert a variable' : 'Variable to calculate'}
  value=""
  onchange={insert}
/>
<CodeEditor model={context.model} label="Equations" language="calculation" value={equations} onchange={write} {error} />
<p class="small muted">One equation a line, calculated once, before the solve. X(-1) is the period before.</p>
<ThroughField bind:through={step.through} />
