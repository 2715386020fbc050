<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Display } from '../../../core/scenario/display';
  import { monthNames } from '../../../core/scenario/periods';
  import Button from '../../controls/Button.svelte';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SpanFields from '../../controls/SpanFields.svelte';

  interface Props {
    table: Display['table'];
    /** What the columns are: the data's periods, or years. */
    columns: string[];
    /** What the data's periods are called, unless they are years. */
    own?: 'Quarters' | 'Months';
    /** Where a new average starts. */
    first: string;
  }

  let { table = $bindable(), columns, own, first }: Props = $props();
  const ways = $derived([
    { value: 'own', label: own ?? '' },
    { value: 'years', label: 'Years' },
    { value: 'both', label: `${own} and years` },
  ]);
  const ends = $derived(
    monthNames.map((label, i) => ({ value: i + 1, label })).filter(({ value }) => own === 'Months' || value % 3 === 0),
  );

  /** Listed periods and averages name columns, so they go when those become others. */
  function arrange(way: string): void {
    if ((way === 'own') !== !table.aggregate) Object.assign(table, { periods: undefined, spans: undefined });
    Object.assign(table, { aggregate: way === 'own' ? undefined : 'kind', beside: way === 'both' || undefined });
  }

  function addSpan(): void {
    const after = table.spans?.at(-1)?.[1];
    const from = after ? columns.indexOf(after) + 1 : columns.findIndex((column) => first.startsWith(column));
    const at = (i: number): string => columns[Math.min(Math.max(0, i), columns.length - 1)];
    table.spans = [...(table.spans ?? []), [at(from), at(from + 4)]];
  }

  const withSpans = (spans?: [string, string][]) => (table.spans = spans?.length ? spans : undefined);
</script>

{#if own}
  <div class="pair">
    <SelectField
      label="Columns"
      options={ways}
      bind:value={() => (!table.aggregate ? 'own' : table.beside ? 'both' : 'years'), arrange}
    />
    {#if table.aggregate}
      <SelectField
        label="A year ends in"
        options={ends}
        bind:value={() => table.yearEnd ?? 12, (month) => (table.yearEnd = month)}
      />
    {/if}
  </div>
{/if}
{#each table.spans ?? [] as [start, end], i (i)}
  <div class="span" role="group" aria-label="Average {i + 1}">
    <SpanFields periods={columns} {start} {end} onchange={(from, to) => withSpans(table.spans?.with(i, [from, to]))} />
    <RemoveButton label="Remove average {i + 1}" onclick={() => withSpans(table.spans?.toSpliced(i, 1))} />
  </div>
{/each}
<Button icon={Plus} onclick={addSpan}>Add an average over a span</Button>

<style>
  .span {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: var(--space-1);
  }
</style>
