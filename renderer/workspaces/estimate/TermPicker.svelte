<script lang="ts">
  import type { Snippet } from 'svelte';
  import { pickedAs, termFor, transforms, type Transform } from '../../../core/estimation/formula/pickers';
  import type { ColumnOutline } from '../../../core/estimation/outline';
  import { optionsOf } from '../../controls/options';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { columnOptions } from './column-options';

  /** A column and its transform. A term that is more than that is shown as it was typed. */
  interface Props {
    label: string;
    term: string;
    columns: ColumnOutline[];
    /** It stands on the left side, where neither lags nor dummies can. */
    outcome?: boolean;
    numbersOnly?: boolean;
    onchange(term: string): void;
    children?: Snippet;
  }

  const { label, term, columns, outcome, numbersOnly, onchange, children }: Props = $props();
  const picked = $derived(pickedAs(term));
  const isNumber = (name: string): boolean =>
    (columns.find((column) => column.name === name)?.type ?? 'number') === 'number';
  const offered = $derived(
    transforms
      .map((transform) => transform.label)
      .filter((one) => !numbersOnly || one !== 'dummies')
      .filter((one) => one === picked?.transform || !outcome || ['level', 'log', 'change', 'growth'].includes(one)),
  );

  function pick(column: string, transform: Transform = 'level'): void {
    onchange(termFor(column, isNumber(column) ? transform : 'level'));
  }
</script>

<div class="term">
  <SearchPicker
    {label}
    options={columnOptions(outcome ? columns.filter(({ type }) => type === 'number') : columns)}
    value={picked?.column ?? term}
    onpick={(column) => pick(column, picked?.transform)}
  />
  {#if picked && isNumber(picked.column)}
    <SelectField
      label="{label}: how it enters"
      hideLabel
      options={optionsOf(offered)}
      bind:value={() => picked.transform, (transform) => pick(picked.column, transform)}
    />
  {:else if picked}
    <span class="badge">dummies</span>
  {/if}
  {@render children?.()}
</div>

<style>
  .term {
    display: grid;
    grid-auto-flow: column;
    grid-template-columns: minmax(0, 1fr);
    align-items: center;
    gap: var(--space-1);
  }

  .term :global(select) {
    width: 96px;
  }
</style>
