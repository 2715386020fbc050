<script lang="ts">
  import { formatBrief, formatNumber } from '../../../core/blocks/format';
  import { Refusal } from '../../../core/common/refusal';
  import { holdsAllWords } from '../../../core/common/search-text';
  import type { VariableSummary } from '../../../core/data/present/variables';
  import { kindInWords } from '../../../core/data/variable-kinds';
  import BlockView from '../../blocks/BlockView.svelte';
  import { cellsFrom, versionOf, type GridCell, type GridEdit } from '../../controls/grid/grid';
  import Grid from '../../controls/grid/Grid.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import { optionsOf } from '../../controls/options';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { kindTyped } from '../../variables/kinds';
  import type { DataItem } from './importing';
  import type { Variables } from './variables';

  interface Props {
    item: DataItem;
    signature: unknown;
    listed: Variables;
    column: string;
    search: string;
  }

  let { item, signature, listed, column = $bindable(), search }: Props = $props();
  const facts = $derived(new Map(listed.variables.map((variable) => [variable.name, variable])));
  const summaries = live(() => ({ id: item.id, signature }), api.data.summaries);
  const matches = $derived(holdsAllWords(search));
  const variables = $derived(
    summaries.value?.filter(({ name, description = '' }) => matches(`${name} ${description}`)) ?? [],
  );
  const row = $derived(variables.findIndex(({ name }) => name === column));
  $effect(() => {
    if (row < 0 && variables.length > 0 && !summaries.pending) column = variables[0].name;
  });

  let unit = $state('');
  let room = $state(0);
  const chart = live(() => (row < 0 ? undefined : { id: item.id, column, unit, signature }), api.data.chart);

  function figure(value: number | undefined): GridCell {
    if (value === undefined) return { text: '' };
    return {
      text: Math.abs(value) >= 1e6 ? formatBrief(value) : formatNumber(value),
      value: Number.isNaN(value) ? '' : String(value),
    };
  }
  const statistic = (label: string, cell: (variable: VariableSummary) => GridCell, width = 76) => ({
    label,
    width,
    numeric: true,
    cell,
  });
  const has = (field: 'first'): boolean => summaries.value?.some((variable) => variable[field]) ?? false;
  const widthOf = (text: (variable: VariableSummary) => string | undefined, least: number): number =>
    Math.min(
      220,
      Math.max(least, ...variables.slice(0, 500).map((variable) => 20 + 8.4 * (text(variable)?.length ?? 0))),
    );
  const words = (label: string, text: (variable: VariableSummary) => string | undefined) => ({
    label,
    width: widthOf(text, 22 + 7 * label.length),
    cell: (variable: VariableSummary): GridCell => ({ text: text(variable) ?? '' }),
  });
  function kindCell({ name, numbers }: VariableSummary): GridCell {
    const { kind = 'other', isGuessed } = facts.get(name) ?? {};
    return { text: numbers ? kindInWords[kind].label : '', tone: isGuessed ? 'muted' : undefined };
  }
  const columns = $derived([
    words('Variable', ({ name }) => name),
    words('Description', ({ description }) => description),
    words('Unit', ({ unit }) => unit),
    { label: 'Kind', width: 74, title: 'Grey while it is only guessed', cell: kindCell },
    ...(has('first') ? [words('Span', ({ first, last }) => first && `${first}–${last}`)] : []),
    statistic('Values', ({ count }) => figure(count), 74),
    statistic('Gaps', ({ gaps }) => ({ ...figure(gaps), tone: gaps > 0 ? undefined : 'muted' }), 58),
    statistic('Mean', ({ numbers }) => figure(numbers?.mean)),
    statistic('Std. dev.', ({ numbers }) => figure(numbers?.standardDeviation)),
    statistic('Lowest', ({ numbers }) => figure(numbers?.minimum)),
    statistic('Median', ({ numbers }) => figure(numbers?.median)),
    statistic('Highest', ({ numbers }) => figure(numbers?.maximum)),
  ]);

  let gridColumn = $state(0);

  function restate(cells: GridEdit[]) {
    const rows = Map.groupBy(
      cells.filter(({ row }) => row < variables.length),
      ({ row }) => row,
    );
    const stated = Array.from(rows, ([row, own]) => {
      const [description, unit, kind] = [1, 2, 3].map((j) => own.find((cell) => cell.column === j)?.text);
      if (own.some(({ column }) => column < 1 || column > 3))
        throw new Refusal('Only descriptions, units and kinds can be typed here.');
      const given = Object.entries({ description, unit, kind: kind?.trim() && kindTyped(kind) });
      return { name: variables[row].name, ...Object.fromEntries(given.filter(([, text]) => text !== undefined)) };
    });
    return api.data.addStep({ id: item.id, step: { type: 'facts', variables: stated, series: listed.layout.series } });
  }
</script>

<LiveView of={summaries} fill>
  <div class="list stack" style:max-height="{variables.length * 26 + 46}px">
    <Grid
      label="Variables"
      rows={variables.length}
      {columns}
      version={[versionOf(variables), versionOf(facts)]}
      onedit={restate}
      pinned={1}
      wholeRows
      load={cellsFrom((i, j) => (variables[i] ? columns[j].cell(variables[i]) : { text: '' }))}
      bind:selection={
        () => ({ row, column: gridColumn }),
        (next) => ([column, gridColumn] = [variables[next.row]?.name ?? column, next.column])
      }
    />
  </div>
  <div class="chart" bind:clientHeight={room}>
    <LiveView of={chart}>
      {#snippet children({ block, units })}
        {#if block}
          <BlockView {block} room={Math.max(150, room - 4)}>
            {#snippet actions()}
              {#if units.length > 1}
                <SearchPicker
                  label="Unit to draw"
                  value={unit}
                  options={[{ value: '', label: 'All units' }, ...optionsOf(units)]}
                  onpick={(picked) => (unit = picked)}
                />
              {/if}
            {/snippet}
          </BlockView>
        {/if}
      {/snippet}
      {#snippet empty()}<p class="muted">
          {search ? `No variable fits “${search}”.` : 'There are no columns beside time and units.'}
        </p>{/snippet}
    </LiveView>
  </div>
</LiveView>

<style>
  .list {
    flex: 4 1 0;
    min-height: 110px;
  }

  .chart {
    flex: 5 1 0;
    min-height: 0;
    overflow: hidden auto;
  }
</style>
