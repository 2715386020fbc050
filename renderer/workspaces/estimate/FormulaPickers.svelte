<script lang="ts">
  import { termFor, type FormulaParts } from '../../../core/estimation/formula/pickers';
  import type { ColumnOutline } from '../../../core/estimation/outline';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Field from '../../controls/Field.svelte';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import { columnOptions } from './column-options';
  import TermPicker from './TermPicker.svelte';

  interface Props {
    parts: FormulaParts;
    columns: ColumnOutline[];
    ignoresIntercept?: boolean;
    /** Dummies are not offered. */
    numbersOnly?: boolean;
    onchange(parts: FormulaParts): void;
  }

  const { parts, columns, ignoresIntercept, numbersOnly, onchange }: Props = $props();
  const { outcome, terms, intercept } = $derived(parts);
  const change = (changes: Partial<FormulaParts>) => onchange({ ...parts, ...changes });

  /** A column that is there already comes in its next form, so that it can enter twice. */
  function add(column: string): void {
    const isNumber = columns.some(({ name, type }) => name === column && type === 'number');
    const forms = (['level', 'squared', 'lagged'] as const)
      .slice(0, isNumber ? 3 : 1)
      .map((transform) => termFor(column, transform));
    const fresh = forms.find((term) => !terms.includes(term) && term !== outcome);
    if (fresh) change({ terms: [...terms, fresh] });
  }
</script>

<Field label="Outcome">
  <TermPicker label="Outcome" term={outcome} {columns} outcome onchange={(outcome) => change({ outcome })} />
</Field>
{#if outcome}
  <Field label="Regressors">
    {#each terms as term, place (place)}
      <TermPicker
        label="Regressor {place + 1}"
        {term}
        {numbersOnly}
        {columns}
        onchange={(next) => change({ terms: terms.with(place, next) })}
      >
        <RemoveButton label="Remove {term}" onclick={() => change({ terms: terms.toSpliced(place, 1) })} />
      </TermPicker>
    {/each}
    <SearchPicker
      label="Add a regressor"
      placeholder="Add a regressor…"
      options={columnOptions(columns)}
      onpick={add}
    />
  </Field>
  {#if !ignoresIntercept}
    <Checkbox label="With an intercept" bind:checked={() => intercept, (next) => change({ intercept: !!next })} />
  {/if}
{/if}
