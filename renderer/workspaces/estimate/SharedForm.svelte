<script lang="ts">
  import type { Refusal } from '../../../core/common/refusal';
  import { counted } from '../../../core/common/words';
  import type { Outline } from '../../../core/estimation/outline';
  import { singledOut } from '../../../core/estimation/present/settings';
  import Disclosure from '../../controls/Disclosure.svelte';
  import Field from '../../controls/Field.svelte';
  import FilterEditor from '../../controls/FilterEditor.svelte';
  import FormulaEditor from '../../controls/FormulaEditor.svelte';
  import { itemOptions } from '../../controls/options';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { app } from '../../engine/state.svelte';
  import { attempt } from '../../services/messages.svelte';
  import { columnOptions } from './column-options';
  import { fittedChoices } from './fitted-choices';
  import FormulaFields from './FormulaFields.svelte';
  import type { FormMethod } from './method';
  import { hasForm, methods } from './methods';
  import EquationFields from './methods/equation/EquationFields.svelte';
  import {
    choicesOf,
    hasEquation,
    newJob,
    rowFields,
    setFormula,
    type SharedChoices,
    type SharedJob,
  } from './shared-job';
  import TermPicker from './TermPicker.svelte';

  interface Props {
    job: SharedJob;
    method: FormMethod;
    outline: Outline;
    dataColumns: string[];
    error?: Refusal;
    onmethod(method: FormMethod): unknown;
  }

  let { job = $bindable(), method, outline, dataColumns, error, onmethod }: Props = $props();
  const columns = $derived(outline.columns);
  const choices = $derived(
    choicesOf(
      job,
      columns.map(({ name }) => name),
    ),
  );
  const dataSets = $derived(itemOptions(app.itemsOf('data')));
  const methodOptions = methods.filter(hasForm).map((value) => ({ value, label: value.label, hint: value.suits }));
  const errorIn = (...fields: string[]) => (fields.includes(error?.culprit.field ?? '') ? error : undefined);
  const rows = $derived(
    job.filter.length > 0
      ? [...singledOut(job.filter), counted(outline.rows, 'row')].join(', ')
      : `all ${counted(outline.rows, 'row')}`,
  );

  function chooseIndex(changes: SharedChoices): void {
    const { unit = '', time = '' } = { ...choices, ...changes };
    if (method.data === 'panel') job.index = [unit, time];
    else job.time = time;
  }

  const fittedTo = (next: FormMethod, data?: number) => fittedChoices(next, data, $state.snapshot(choices));
  const chooseData = (data?: number) =>
    attempt(async () => Object.assign(job, rowFields(method, await fittedTo(method, data))));
  const chooseMethod = (next: FormMethod) =>
    attempt(async () => {
      job = newJob(next, await fittedTo(next, choices.data));
      await onmethod(next);
    });
</script>

<SelectField label="Method" options={methodOptions} bind:value={() => method, chooseMethod} />
<SelectField label="Data" options={dataSets} bind:value={() => choices.data, chooseData} />

{#if columns.length > 0}
  <div class="pair">
    {#if method.data === 'panel'}
      <Field label="Unit" error={errorIn('index.0')?.message}>
        <SearchPicker
          label="Unit"
          options={columnOptions(columns)}
          value={choices.unit}
          onpick={(unit) => chooseIndex({ unit })}
        />
      </Field>
    {/if}
    <Field label="Time" error={errorIn('index.1', 'time')?.message}>
      <SearchPicker
        label="Time"
        options={columnOptions(columns)}
        value={choices.time}
        onpick={(time) => chooseIndex({ time })}
      />
    </Field>
  </div>

  {#if hasEquation(job)}
    <EquationFields bind:job {columns} {error} />
  {:else if method.writes === 'variable'}
    {@const choose = (variable: string) => (job.variable = variable)}
    <Field label="Variable">
      <TermPicker label="Variable" term={job.variable ?? ''} {columns} outcome onchange={choose} />
    </Field>
    <FormulaEditor
      label="Expression"
      placeholder="log(y)"
      value={job.variable ?? ''}
      {columns}
      error={errorIn('variable')}
      onchange={choose}
    />
  {:else}
    <FormulaFields
      bind:formula={() => job.formula ?? '', (formula) => setFormula(job, formula)}
      {columns}
      {dataColumns}
      ignoresIntercept={method.ignoresIntercept}
      error={errorIn('formula')}
    />
  {/if}

  <Disclosure title="Filter: {rows}">
    <FilterEditor bind:filter={job.filter} {columns} />
  </Disclosure>
{/if}
