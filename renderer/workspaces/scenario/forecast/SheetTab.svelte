<script lang="ts">
  import type { Colour } from '../../../../core/blocks/blocks';
  import { formatNumber } from '../../../../core/blocks/format';
  import { Refusal } from '../../../../core/common/refusal';
  import type { SheetRow } from '../../../../core/scenario/questions/sheet/sheet';
  import type { Step } from '../../../../core/scenario/steps/list';
  import {
    cellsFrom,
    numbersTyped,
    versionOf,
    type GridCell,
    type GridEdit,
    type GridSelection,
  } from '../../../controls/grid/grid';
  import Grid from '../../../controls/grid/Grid.svelte';
  import { rowHeight } from '../../../controls/grid/window.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import type { Live } from '../../../engine/live.svelte';
  import type { Shown } from '../../comparison/answers.svelte';
  import DragChart from './DragChart.svelte';
  import MovesList from './MovesList.svelte';
  import { judgementsIn, withJudgement } from './round-steps';

  interface Props {
    steps: Step[];
    shown: Live<Shown>;
    model: number;
    names: { forecast: string; before?: string };
    colour: Colour;
    locked: boolean;
  }

  let { steps = $bindable(), shown, model, names, colour, locked }: Props = $props();
  let selection = $state<GridSelection>({ row: 0, column: 1 });
  const sheet = $derived(shown.value?.answers.sheet);
  const judgements = $derived(judgementsIn(steps));
  const row = $derived(sheet?.rows[Math.min(selection.row, sheet.rows.length - 1)]);

  const isJudged = ({ name }: SheetRow, period: string): boolean =>
    judgements.some((one) => one.variable === name && one.period === period && !one.off);
  const decimalsOf = ({ unit }: SheetRow) => (unit?.startsWith('%') ? 1 : undefined);

  function cellAt(place: number, column: number): GridCell {
    const one = sheet?.rows[place];
    if (!sheet || !one) return { text: '' };
    if (column === 0) return { text: one.unit ? `${one.label}, ${one.unit}` : one.label };
    const value = one.values[column - 1];
    const tone = column <= one.actuals ? 'muted' : isJudged(one, sheet.periods[column - 1]) ? 'marked' : undefined;
    return {
      text: formatNumber(value, { decimals: decimalsOf(one) }),
      value: String(value === null ? '' : Number(value.toPrecision(7))),
      tone,
    };
  }

  function judge({ name, measure }: SheetRow, period: string, value: number | undefined): void {
    steps = withJudgement(steps, { variable: name, period, measure }, value);
  }

  function edit(cells: GridEdit[]): void {
    const numbers = numbersTyped(cells.map(({ text }) => text));
    const figures = cells.flatMap(({ row: place, column }, i) => {
      const [one, period] = [sheet?.rows[place], sheet?.periods[column - 1]];
      if (!one || !period) return [];
      if (numbers[i] !== undefined && column <= one.actuals)
        throw new Refusal(`${one.label} in ${period} is history. To revise it, bring new data.`);
      return [{ one, period, value: numbers[i] }];
    });
    for (const { one, period, value } of figures) judge(one, period, value);
  }
</script>

<div class="stack" aria-busy={shown.pending}>
  {#if shown.error}<Notice tone="bad">{shown.error.message}</Notice>{/if}
  {#if sheet && row}
    <div class="sheet" style:height="{Math.min(sheet.rows.length, 9) * rowHeight + 42}px">
      <Grid
        label="The forecast"
        rows={sheet.rows.length}
        columns={[
          { label: 'Variable', width: 226 },
          ...sheet.periods.map((label) => ({
            label,
            width: label.length > 4 || sheet.rows.some((one) => !decimalsOf(one)) ? 84 : 54,
            numeric: true,
          })),
        ]}
        load={cellsFrom(cellAt)}
        version={[versionOf(sheet), judgements]}
        pinned={1}
        bind:selection
        onedit={locked ? undefined : edit}
      />
    </div>
    <p class="small muted">
      History is grey, and judgement bold.
      {#if !locked}Type over a figure or drag its point. Delete takes a judgement back.{/if}
    </p>
    <div class="below">
      <DragChart
        {row}
        periods={sheet.periods}
        {names}
        {colour}
        judged={sheet.periods.map((period) => isJudged(row, period))}
        ondrag={locked ? undefined : (period, value) => judge(row, period, value)}
      />
      <MovesList
        {model}
        moves={(shown.value?.solve.moves ?? []).filter(
          ({ step }) => judgementsIn(steps.slice(step - 1, step)).length > 0,
        )}
      />
    </div>
  {/if}
</div>

<style>
  .sheet {
    display: flex;
    flex-direction: column;
  }

  .below {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }
</style>
