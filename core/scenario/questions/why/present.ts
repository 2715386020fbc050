import { capitalised, counted } from '../../../common/words';
import { sensibleUnit } from '../../../data/units';
import type { SeriesResult } from '../../../job/results';
import { sum } from '../../../numeric/summary';
import { figure, plainText, type Block, type Panel, type Series, type TableBlock } from '../../../blocks/blocks';
import { datatypes } from '../../datatypes';
import { rangeInWords } from '../../periods';
import { sentences } from '../paths';
import type { AttributionChart, AttributionMethod } from './request';
import { termOfKey, type Attribution } from './result';

interface AttributionWords {
  id: string;
  variable: string;
  /** What the difference is from, such as "baseline" or "the period before". */
  against: string;
  method: AttributionMethod;
  /** Of the figures in levels, and the GDP that they are a share of. */
  unit?: string;
  gdp?: string;
  /** For parts of something else than a difference. */
  captions?: { title: string; units: string; foot: string };
  describe(name: string): string;
}

interface Row {
  label: string;
  key?: string;
  values: number[];
}

const methodInWords = {
  shapley: {
    whole: 'The causes add up to the total: what they do jointly is shared out among them (Shapley’s method).',
    remainder:
      'What the causes do jointly is shared out among them (Shapley’s method). The remainder comes from elsewhere, ' +
      'such as other equations or another history.',
  },
  oneAtATime: {
    whole: 'Each cause is measured by undoing it alone.',
    remainder: 'Each cause is measured by undoing it alone, and the remainder is what that leaves unexplained.',
  },
};

/** The palette tells no more apart. */
const mostCauses = 8;

const peak = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
const added = (rows: Row[], length: number): number[] =>
  Array.from({ length }, (_, i) => sum(rows.map((row) => row.values[i])));

function causeRows(found: Attribution, display: AttributionChart, words: AttributionWords, read: Reader): Row[] {
  const rows = new Map<string, Row>();
  for (const [term, series] of Object.entries(display.measure === 'growth' ? found.growth : found.level)) {
    const { name, offset } = termOfKey(term);
    const when = `, ${counted(Math.abs(offset), 'period')} ${offset < 0 ? 'before' : 'ahead'}`;
    const own = name === words.variable && offset !== 0 && !display.byLag;
    const label = own ? 'Its own other periods' : words.describe(name) + (display.byLag && offset !== 0 ? when : '');
    const id = display.byLag ? term : name;
    const earlier = rows.get(id)?.values;
    const values = read(series).map((value, i) => value + (earlier?.[i] ?? 0));
    rows.set(id, { label: own && offset < 0 ? 'Its own past' : label, key: name, values });
  }
  return [...rows.values()].filter((row) => peak(row.values) > 0).sort((a, b) => peak(b.values) - peak(a.values));
}

function withSmallMerged(rows: Row[], threshold: number, most: number): Row[] {
  const floor = (threshold / 100) * peak(rows[0]?.values ?? []);
  const large = rows.filter((row) => peak(row.values) >= floor).slice(0, most);
  const small = rows.slice(large.length);
  // A single small cause is better named than hidden, if a colour is left for it.
  if (small.length === 0 || (small.length === 1 && rows.length <= most)) return rows;
  return [...large, { label: `Small (${small.length})`, values: added(small, small[0].values.length) }];
}

type Reader = (series: SeriesResult) => number[];

/** Reads a series of contributions in the display's measure, for each period or summed over them. */
function readerOf(found: Attribution, measure: AttributionChart['measure'], periods: string[], summed: boolean) {
  const plain: Reader = (series) => {
    const values = periods.map((period) => series[period] ?? NaN);
    return summed ? [sum(values)] : values;
  };
  if (measure === 'level' || measure === 'growth') return plain;
  const whole = plain(measure === 'share' ? found.difference : found.before);
  return (series: SeriesResult) => plain(series).map((value, i) => (100 * value) / whole[i]);
}

function stackedPanel(rows: Row[], total: number[], x: string[], mark: 'bar' | 'area'): Panel {
  const series: Series[] = rows.map(({ label, key, values }, i) => ({
    label,
    key,
    mark,
    values: values.map(figure),
    colour: key !== undefined ? i : label.startsWith('Small') ? 'baseline' : mostCauses,
  }));
  series.push({ label: 'Total', values: total.map(figure), mark: x.length > 1 ? 'line' : 'point', colour: 'ink' });
  return { form: 'series', x, series, stacked: true, zeroLine: true };
}

/** A chart of where a difference comes from, and its figures. A cause's `key` is its variable or group. */
export function attributionBlocks(found: Attribution, display: AttributionChart, words: AttributionWords): Block[] {
  const { id } = words;
  const measure = !display.measure || display.measure === datatypes.effect ? 'level' : display.measure;
  const all = Object.keys(found.difference);
  const isWaterfall = display.form === 'waterfall';
  const summed = isWaterfall && display.period === 'sum';
  const periods = !isWaterfall || summed ? all : all.includes(display.period) ? [display.period] : all.slice(-1);
  const x = summed ? [`Sum of ${rangeInWords(all)}`] : periods;

  const plain = readerOf(found, measure, periods, summed);
  const own =
    measure === 'level' && words.unit
      ? sensibleUnit(words.unit, peak(plain(found.difference)))
      : { unit: undefined, divisor: 1 };
  const read: Reader = (series) => plain(series).map((value) => value / own.divisor);
  const total = read(display.measure === 'growth' ? found.growthDifference : found.difference);
  const causes = causeRows(found, display, words, read);
  const name = words.describe(words.variable);
  if (causes.length === 0 && peak(total) === 0) {
    return [plainText(id, [`${name} does not differ from ${words.against} in ${rangeInWords(periods)}.`])];
  }

  // What the solver's tolerance leaves over is no remainder worth a row.
  const explained = added(causes, x.length);
  const left = total.map((value, i) => value - explained[i]);
  const remainder: Row[] = peak(left) > 1e-4 * peak(total) ? [{ label: 'Remainder', values: left }] : [];
  const drawn = [...withSmallMerged(causes, display.threshold, mostCauses), ...remainder];
  const panel: Panel = isWaterfall
    ? {
        form: 'waterfall',
        steps: drawn.map(({ label, key, values }) => ({ label, key, value: values[0] || 0 })),
        totalLabel: 'Total',
      }
    : stackedPanel(drawn, total, x, display.form === 'area' ? 'area' : 'bar');

  const [usualUnits, unit] = {
    [datatypes.percentDifference]: [`% from ${words.against}`, '%'],
    level: [
      own.unit?.startsWith('points')
        ? `${capitalised(own.unit)} from ${words.against}`
        : `Difference from ${words.against}${own.unit ? `, ${own.unit}` : ''}`,
      own.unit,
    ],
    growth: [`Growth, points from ${words.against}`, 'points'],
    share: [`% of the difference from ${words.against}`, '%'],
  }[measure];
  const units = words.captions?.units ?? usualUnits;
  const subtitle = `${units} · ${rangeInWords(x)}`;
  const listed = [...withSmallMerged(causes, display.threshold, Infinity), ...remainder];
  // The periods before anything moves would fill the table's first screen.
  const first = Math.max(
    0,
    x.findIndex((_, i) => total[i] || listed.some(({ values }) => values[i])),
  );
  const cellsOf = (values: number[]) => values.slice(first).map(figure);
  const table: TableBlock = {
    type: 'table',
    id: `${id}-figures`,
    title: `${name}, by ${words.captions ? 'part' : 'cause'}`,
    subtitle: `${units} · ${rangeInWords(x.slice(first))}`,
    columns: [
      { label: words.captions ? 'Part' : 'Cause' },
      ...x.slice(first).map((label) => ({ label, decimals: unit ? 2 : undefined })),
    ],
    rows: [
      ...listed.map(({ label, key, values }) => ({ key, cells: [label, ...cellsOf(values)] })),
      { style: 'total', cells: ['Total', ...cellsOf(total)] },
    ],
  };
  const foot = sentences(
    words.captions?.foot ?? methodInWords[words.method][remainder.length > 0 ? 'remainder' : 'whole'],
    words.gdp && 'GDP counts as a cause too, since the figure is a share of it.',
  );
  const title = words.captions?.title ?? `What moves ${name}`;
  return [
    { type: 'chart', id, title, subtitle, foot, panels: [panel], columns: 1, size: 'medium', legend: true },
    table,
  ];
}
