<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import { startValuesOf } from '../../../../../core/estimation/equation/job';
  import {
    coefficientsIn,
    equationFor,
    formulaFor,
    seriesName,
    type TypedEquation,
  } from '../../../../../core/estimation/equation/typed';
  import { rTermNames } from '../../../../../core/estimation/equation/r-terms/parser';
  import { formulaOf, partsOf } from '../../../../../core/estimation/formula/pickers';
  import type { ColumnOutline } from '../../../../../core/estimation/outline';
  import FormulaEditor from '../../../../controls/FormulaEditor.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import { errorAt } from '../../error-at';
  import FormulaPickers from '../../FormulaPickers.svelte';

  /** The typed equation and the pickers are two views of one text. The pickers go while it is more than they can show. */
  let {
    job = $bindable(),
    columns,
    error,
  }: { job: TypedEquation; columns: ColumnOutline[]; error?: Refusal } = $props();
  const series = $derived(columns.filter(({ type }) => type === 'number'));
  const names = $derived(columns.map(({ name }) => name));
  const formula = $derived(formulaFor(job, names));
  const parts = $derived(formula === undefined ? undefined : partsOf(formula));
  const listed = $derived(
    Object.entries(startValuesOf(job))
      .map(([name, start]) => (start === null ? name : `${name}=${start}`))
      .join(', '),
  );

  function type(equation: string): void {
    Object.assign(job, { equation, coefficients: coefficientsIn({ ...job, equation }, names) });
  }

  function list(text: string): void {
    const entries = Array.from(text.matchAll(/([^\s,;=]+)(?:\s*=\s*([-+]?[\d.]+(?:e[-+]?\d+)?))?/gi));
    job.coefficients = Object.fromEntries(entries.map(([, name, start]) => [name, start ? Number(start) : null]));
  }
</script>

<FormulaEditor
  label="Equation"
  placeholder="DLOG(C) = a + b*DLOG(Y)"
  value={job.equation}
  columns={series.map(({ name, description }) => ({ name: seriesName(name), description }))}
  functions={['LOG', 'DLOG', 'DIFF', 'EXP', 'MOVAVG', 'PCT_GROWTH', 'ABS', 'MAX', 'MIN', 'RECODE', ...rTermNames]}
  error={errorAt(error, 'equation') && error}
  onchange={type}
/>
{#if parts}
  <FormulaPickers
    {parts}
    columns={series}
    numbersOnly
    onchange={(next) => Object.assign(job, equationFor(formulaOf(next), job))}
  />
{/if}
{#if !parts || errorAt(error, 'coefficients')}
  <TextField
    label="Coefficients"
    hint="The names that are not in the data. For a starting value, write b=0.5."
    error={errorAt(error, 'coefficients')}
    value={listed}
    onchange={list}
  />
{/if}
