<script lang="ts">
  import { untrack } from 'svelte';
  import { quoteName } from '../../../core/expression/r-syntax';
  import Button from '../../controls/Button.svelte';
  import Field from '../../controls/Field.svelte';
  import FormulaEditor from '../../controls/FormulaEditor.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import TextField from '../../controls/TextField.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';
  import { numberOptions } from './variables';

  const { item, outline, listed, column, close }: StepProps = $props();
  const { time, unit } = $derived(listed.layout);
  const variables = $derived(listed.variables.filter(({ type }) => type === 'number'));
  const names = $derived(listed.layout.series ? [...variables, ...outline.columns] : outline.columns);
  let from = $state(untrack(() => (variables.find(({ name }) => name === column) ?? variables[0])?.name));
  let formula = $state('');
  let name = $state('');
  let suggested = $state('new');

  const recipes = [
    { label: 'Logarithm', prefix: 'log', write: (x: string) => `log(${x})` },
    { label: 'Lag', prefix: 'lag', write: (x: string) => `lag(${x})`, needsTime: true },
    { label: 'Difference', prefix: 'diff', write: (x: string) => `diff(${x})`, needsTime: true },
    { label: 'Growth in %', prefix: 'growth', write: (x: string) => `100 * (${x} / lag(${x}) - 1)`, needsTime: true },
    { label: 'Moving average', prefix: 'mean', write: (x: string) => `MOVAVG(${x}, 4)`, needsTime: true },
  ];

  /** A formula that came from a button, and has not been typed over, follows the variable. */
  function pick(variable: string): void {
    const recipe = recipes.find(({ write }) => write(quoteName(from)) === formula);
    from = variable;
    if (recipe) follow(recipe);
  }

  function follow(recipe: (typeof recipes)[number]): void {
    [formula, suggested] = [recipe.write(quoteName(from)), `${recipe.prefix}_${from}`];
  }

  const step = $derived(
    formula.trim() ? { type: 'derive' as const, name: name.trim() || suggested, formula, ...listed.layout } : undefined,
  );
  const hint = $derived(
    unit
      ? `Lags and differences act within each ${unit}.`
      : time
        ? `Lags and differences go by ${time}.`
        : 'For lags, first choose a column of time.',
  );
</script>

<StepDialog
  {item}
  {step}
  {close}
  title="Derive a column"
  action="Add the column"
  prompt="Pick a calculation, or type a formula."
  showsErrors
>
  {#snippet children(error)}
    {@const isName = error?.culprit.field === 'name'}
    <TextField label="Name" placeholder={suggested} error={isName ? error?.message : undefined} bind:value={name} />
    {#if from !== undefined}
      <Field label="Calculate from">
        <SearchPicker label="Calculate from" value={from} options={numberOptions(variables)} onpick={pick} />
      </Field>
      <div class="row wrap">
        {#each recipes as recipe (recipe.label)}
          <Button disabled={recipe.needsTime && !time} onclick={() => follow(recipe)}>{recipe.label}</Button>
        {/each}
      </div>
    {/if}
    <FormulaEditor
      label="Formula"
      placeholder="log(gdp / population)"
      value={formula}
      columns={names}
      {hint}
      error={isName ? undefined : error}
      onchange={(text) => (formula = text)}
    />
  {/snippet}
</StepDialog>
