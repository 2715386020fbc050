<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Refusal } from '../../../core/common/refusal';
  import { formulaOf, partsOf, termFor, type FormulaParts } from '../../../core/estimation/formula/pickers';
  import type { ColumnOutline } from '../../../core/estimation/outline';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Field from '../../controls/Field.svelte';
  import FormulaEditor from '../../controls/FormulaEditor.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import { columnOptions } from './column-options';
  import TermPicker from './TermPicker.svelte';

  /** The pickers and the typed formula are two views of one text. */
  interface Props {
    formula: string;
    columns: ColumnOutline[];
    /** The columns that a full stop in the formula can stand for. */
    dataColumns: string[];
    ignoresIntercept?: boolean;
    error?: Refusal;
  }

  let { formula = $bindable(), columns, dataColumns, ignoresIntercept, error }: Props = $props();
  const readable = $derived(partsOf(formula, dataColumns));
  // While the text cannot be read, the pickers stay as they were, so that the editor does not jump under the user's hands.
  let lastReadable = $state.raw<FormulaParts>();
  $effect(() => {
    if (readable) lastReadable = readable;
  });
  const parts = $derived(readable ?? lastReadable);

  function change(changes: Partial<FormulaParts>): void {
    if (parts) formula = formulaOf({ ...parts, ...changes });
  }

  /** A column that is there already comes in its next form, so that it can enter twice. */
  function add(column: string, terms: string[], outcome: string): void {
    const isNumber = columns.some(({ name, type }) => name === column && type === 'number');
    const forms = (['level', 'squared', 'lagged'] as const)
      .slice(0, isNumber ? 3 : 1)
      .map((transform) => termFor(column, transform));
    const fresh = forms.find((term) => !terms.includes(term) && term !== outcome);
    if (fresh) change({ terms: [...terms, fresh] });
  }
</script>

{#if parts}
  {@const { outcome, terms, intercept } = parts}
  <div class="stack" inert={!readable}>
    <Field label="Outcome">
      <TermPicker label="Outcome" term={outcome} {columns} outcome onchange={(outcome) => change({ outcome })} />
    </Field>
    {#if outcome}
      <Field label="Regressors">
        {#each terms as term, place (place)}
          <TermPicker
            label="Regressor {place + 1}"
            {term}
            {columns}
            onchange={(next) => change({ terms: terms.with(place, next) })}
          >
            <Button
              variant="quiet"
              icon={X}
              label="Remove {term}"
              onclick={() => change({ terms: terms.toSpliced(place, 1) })}
            />
          </TermPicker>
        {/each}
        <SearchPicker
          label="Add a regressor"
          placeholder="Add a regressor…"
          options={columnOptions(columns)}
          onpick={(column) => add(column, terms, outcome)}
        />
      </Field>
      {#if !ignoresIntercept}
        <Checkbox label="With an intercept" bind:checked={() => intercept, (next) => change({ intercept: !!next })} />
      {/if}
    {/if}
  </div>
{/if}
<FormulaEditor
  label="Formula"
  placeholder="log(y) ~ x1 + lag(x2)"
  value={formula}
  {columns}
  {error}
  onchange={(text) => (formula = text)}
/>

<style>
  [inert] {
    opacity: 0.45;
  }
</style>
