<script lang="ts">
  import type { Refusal } from '../../../core/common/refusal';
  import { formulaOf, partsOf, type FormulaParts } from '../../../core/estimation/formula/pickers';
  import type { ColumnOutline } from '../../../core/estimation/outline';
  import FormulaEditor from '../../controls/FormulaEditor.svelte';
  import FormulaPickers from './FormulaPickers.svelte';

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
</script>

{#if parts}
  <div class="stack" inert={!readable}>
    <FormulaPickers {parts} {columns} {ignoresIntercept} onchange={(next) => (formula = formulaOf(next))} />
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
