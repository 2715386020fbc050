<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Condition } from '../../core/data/filter';
  import { typedNumber } from '../../core/data/spelling/typed';
  import type { Column } from '../../core/data/table';
  import Button from './Button.svelte';
  import ManyPicker from './ManyPicker.svelte';
  import SearchPicker from './SearchPicker.svelte';
  import TextField from './TextField.svelte';

  interface Props {
    filter: Condition[];
    /** A column with `levels` that does not hold periods is filtered by picking them; any other by bounds. */
    columns: readonly (Pick<Column, 'name' | 'type' | 'description'> & { levels?: string[] })[];
  }

  let { filter = $bindable(), columns }: Props = $props();
  const options = $derived(columns.map(({ name, description }) => ({ value: name, label: name, hint: description })));

  function bound(text: string): string | number | undefined {
    const trimmed = text.trim();
    return trimmed === '' ? undefined : (typedNumber(trimmed) ?? trimmed);
  }
</script>

{#each filter as condition, place (place)}
  {@const column = columns.find(({ name }) => name === condition.column)}
  {@const levels = column?.type === 'period' ? undefined : column?.levels}
  <div class="condition stack" role="group" aria-label="Filter on {condition.column}">
    <div class="row">
      <h3 class="grow ellipsis">{condition.column}</h3>
      <Button
        variant="quiet"
        icon={X}
        label="Remove the filter on {condition.column}"
        onclick={() => (filter = filter.toSpliced(place, 1))}
      />
    </div>
    {#if levels || condition.in || condition.notIn}
      <div class="pair">
        <ManyPicker
          label="Only"
          placeholder="All"
          options={column?.levels ?? []}
          bind:value={() => condition.in?.map(String), (next) => (condition.in = next)}
        />
        <ManyPicker
          label="Except"
          placeholder="None"
          options={column?.levels ?? []}
          bind:value={() => condition.notIn?.map(String), (next) => (condition.notIn = next)}
        />
      </div>
    {/if}
    {#if !levels || condition.min !== undefined || condition.max !== undefined}
      <div class="pair">
        <TextField
          label="From"
          placeholder={column?.levels?.[0] ?? 'The lowest'}
          value={String(condition.min ?? '')}
          onchange={(text) => (condition.min = bound(text))}
        />
        <TextField
          label="To"
          placeholder={column?.levels?.at(-1) ?? 'The highest'}
          value={String(condition.max ?? '')}
          onchange={(text) => (condition.max = bound(text))}
        />
      </div>
    {/if}
  </div>
{/each}
<SearchPicker
  label="Add a filter"
  placeholder="Add a filter…"
  {options}
  onpick={(column) => (filter = [...filter, { column }])}
/>

<style>
  .condition {
    gap: var(--space-1);
    padding: var(--space-1) var(--space-2) var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
