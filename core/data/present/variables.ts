import { counted } from '../../common/words';
import { mean, quantileOfSorted, sampleVariance } from '../../numeric/summary';
import { figure, type ChartBlock, type Figure, type SeriesPanel, type TableBlock } from '../../blocks/blocks';
import { levelsOf } from '../columns';
import { coverageOf, type Coverage, type Axes } from '../coverage';
import type { Column, NumberColumn } from '../table';
import type { Variable } from '../variables';

/** Of the values that are there; NaN where there are too few. */
export function summariseNumbers(values: Float64Array) {
  const sorted = values.filter(Number.isFinite).sort();
  const [minimum, median, maximum] = [0, 0.5, 1].map((share) => quantileOfSorted(sorted, share));
  const standardDeviation = sorted.length > 1 ? Math.sqrt(sampleVariance(sorted)) : NaN;
  return { count: sorted.length, mean: mean(sorted), standardDeviation, minimum, median, maximum };
}

export interface VariableSummary extends Coverage {
  name: string;
  description?: string;
  unit?: string;
  numbers?: ReturnType<typeof summariseNumbers>;
  /** Of text and periods. */
  distinct?: number;
}

export function summariseVariable(column: Column, axes: Axes | undefined): VariableSummary {
  const { name, description, unit } = column;
  const spread =
    column.type === 'number'
      ? { numbers: summariseNumbers(column.values) }
      : { distinct: levelsOf(column, 'appearance').labels.length };
  return { name, description, unit, ...coverageOf(column, axes), ...spread };
}

export function summaryTable(all: readonly Variable[], rows: number): TableBlock {
  const variables = all.map(({ column, axes }) => summariseVariable(column, axes));
  const whole = ['Values', 'Gaps'].map((label) => ({ label, decimals: 0 }));
  return {
    type: 'table',
    id: 'summary',
    title: 'Summary of the variables',
    subtitle: counted(rows, 'row'),
    columns: [
      { label: 'Variable' },
      { label: 'Span' },
      ...whole,
      ...['Mean', 'Std. dev.', 'Lowest', 'Median', 'Highest'].map((label) => ({ label })),
    ],
    rows: variables.map(({ name, description, unit, first, last, count, gaps, numbers }) => ({
      key: name,
      cells: [
        (description ?? name) + (unit ? ` (${unit})` : ''),
        first ? `${first}–${last}` : '',
        count,
        gaps,
        ...[numbers?.mean, numbers?.standardDeviation, numbers?.minimum, numbers?.median, numbers?.maximum].map(
          (value) => figure(value ?? NaN),
        ),
      ],
    })),
  };
}

const [mostLines, mostPoints, mostBars] = [8, 2000, 15];

/** A line for each of a few units; for many, their median within the range and the middle half. */
function overTime(
  column: NumberColumn,
  { periods, units }: Axes,
  chosen?: string,
): { panel: SeriesPanel; foot?: string } {
  const { first, last } = coverageOf(column, { periods, units });
  const start = Math.max(0, periods.labels.indexOf(first ?? ''));
  const span = last === undefined ? periods.labels : periods.labels.slice(start, periods.labels.indexOf(last) + 1);
  const every = Math.ceil(span.length / mostPoints);
  const x = span.filter((_, period) => period % every === 0);
  const byPeriod = x.map((): number[] => []);
  const isFew = units.labels.length <= mostLines;
  const drawn = units.labels.flatMap((label, unit) => ((chosen === undefined ? isFew : label === chosen) ? unit : []));
  const lines = new Map(drawn.map((unit) => [unit, new Array<Figure>(x.length).fill(null)]));
  let repeated = false;
  column.values.forEach((value, row) => {
    const index = (periods.codes[row] - start) / every;
    if (!Number.isFinite(value) || !byPeriod[index]) return;
    byPeriod[index].push(value);
    const line = lines.get(units.codes[row]);
    repeated ||= line !== undefined && line[index] !== null;
    if (line) line[index] = value;
  });

  const foot = every > 1 ? `One period in ${every} is drawn.` : undefined;
  const series = [...lines].map(([unit, values], colour) => ({
    label: units.labels[unit] || column.name,
    values,
    colour,
  }));
  if (series.length > 0 && !repeated) return { panel: { form: 'series', x, series, unit: column.unit }, foot };
  const sorted = byPeriod.map((values) => Float64Array.from(values).sort());
  const at = (share: number): Figure[] => sorted.map((values) => figure(quantileOfSorted(values, share)));
  const bands = [
    { label: 'Lowest to highest', lower: at(0), upper: at(1), colour: 0 },
    { label: 'Middle half', lower: at(0.25), upper: at(0.75), colour: 0 },
  ];
  return {
    panel: { form: 'series', x, series: [{ label: 'Median', values: at(0.5), colour: 0 }], bands, unit: column.unit },
    foot,
  };
}

const bars = (x: string[], values: number[]): SeriesPanel => ({
  form: 'series',
  x,
  unit: 'rows',
  series: [{ label: 'Rows', values, mark: 'bar', colour: 0 }],
});

function histogram({ values }: NumberColumn): SeriesPanel {
  const { minimum, maximum } = summariseNumbers(values);
  const rough = (maximum - minimum) / mostBars || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = ([1, 2, 5].find((size) => size * power >= rough) ?? 10) * power;
  const first = Math.floor(minimum / width);
  const counts = new Array<number>(Math.floor(maximum / width) - first + 1 || 0).fill(0);
  for (const value of values) if (Number.isFinite(value)) counts[Math.floor(value / width) - first]++;
  return {
    ...bars(
      counts.map((_, i) => String(Number(((first + i) * width).toPrecision(10)))),
      counts,
    ),
    xLabel: 'From',
  };
}

function commonest(column: Column): SeriesPanel {
  const { labels, codes } = levelsOf(column);
  const counts = labels.map(() => 0);
  for (const code of codes) if (code >= 0) counts[code]++;
  const shown = [...labels.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, mostBars);
  return bars(
    shown.map((i) => labels[i]),
    shown.map((i) => counts[i]),
  );
}

/** Numbers over time where there is time, for one unit if it is `chosen`; otherwise how often each value occurs. */
export function variableChart(column: Column, axes: Axes | undefined, chosen?: string): ChartBlock {
  const block = {
    type: 'chart',
    id: `variable:${column.name}${chosen === undefined ? '' : `:${chosen}`}`,
    title: column.description ?? column.name,
  } as const;
  if (column.type !== 'number') return { ...block, subtitle: 'Its most common values', panels: [commonest(column)] };
  if (!axes) return { ...block, subtitle: 'How its values are spread', panels: [histogram(column)] };
  const { panel, foot } = overTime(column, axes, chosen);
  const { labels } = axes.units;
  const over = panel.bands
    ? labels.length > 1
      ? `Across ${counted(labels.length, 'unit')}`
      : 'Across the rows of each period'
    : chosen;
  return { ...block, subtitle: over, foot, panels: [panel] };
}
