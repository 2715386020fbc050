import {
  plainText,
  type Block,
  type Figure,
  type Series,
  type SeriesPanel,
  type TableRow,
} from '../../../blocks/blocks';
import { capitalised, counted, listInWords } from '../../../common/words';
import type { SeriesResult } from '../../../job/results';
import { sum } from '../../../numeric/summary';
import { rangeInWords, type PeriodChoice } from '../../periods';
import type { Wording } from '../question';
import { parts, type Part } from './stages';

/** `by` splits the part that was asked to be opened, by variable. */
export type Revision = Record<'difference' | 'before' | 'after' | Part, SeriesResult> & {
  by?: Record<string, SeriesResult>;
};

const mostVariables = 7;
const peak = (values: Figure[]): number =>
  values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);

/** The change of a figure in per cent is in points. */
const unitOfChange = (unit?: string): string | undefined => unit?.replace(/^%/, 'points');

function rowsOf(found: Revision, periods: string[], open: Part | undefined, { describe }: Wording) {
  const floor = 1e-7 * peak(periods.map((period) => found.after[period]));
  const read = (series: SeriesResult): Figure[] =>
    periods.map((period) => series[period]).map((value) => (value && Math.abs(value) <= floor ? 0 : value));
  const named = Object.entries(found.by ?? {})
    .map(([names, series]) => ({
      key: names,
      label: listInWords(names.split(' ').map(describe), 2),
      values: read(series),
    }))
    .filter(({ values }) => peak(values) > 0)
    .sort((a, b) => peak(b.values) - peak(a.values));
  const small = named.length > mostVariables + 1 ? named.splice(mostVariables) : [];
  const rest = {
    key: undefined,
    label: counted(small.length, 'other'),
    values: periods.map((_, i) => sum(small.map(({ values }) => values[i] ?? 0))),
  };
  return {
    total: read(found.difference),
    parts: parts.map((key) => ({
      key,
      label: capitalised(key),
      values: read(found[key]),
      within: key === open ? [...named, ...(small.length > 0 ? [rest] : [])] : [],
    })),
  };
}

export function presentRevision(
  answer: Record<string, Revision>,
  request: PeriodChoice & { open?: Part },
  wording: Wording,
): Block[] {
  const { open } = request;
  const { id, scenario, against, units } = wording;
  const all = Object.keys(Object.values(answer)[0].difference);
  const whole = Object.values(answer).map((found) => rowsOf(found, all, undefined, wording));
  // A revision of old history leaves traces in every later period, which would fill the chart.
  const sizeAt = (rows: (typeof whole)[number], i: number): number =>
    Math.max(0, ...rows.parts.map(({ values }) => Math.abs(values[i] ?? 0)));
  const floors = whole.map((rows) => 0.05 * Math.max(0, ...all.map((_, i) => sizeAt(rows, i))));
  const shows = all.findIndex((_, i) => whole.some((rows, k) => sizeAt(rows, i) > floors[k]));
  const differs = all.findIndex((_, i) => whole.some((rows) => sizeAt(rows, i) > 0));
  const first = request.start || request.periods ? differs : Math.max(differs, shows - 1);
  if (first < 0) return [plainText(id, [`${scenario} does not differ from ${against} in ${rangeInWords(all)}.`])];
  const periods = all.slice(first);
  const revised = Object.entries(answer).map(([name, found]) => ({
    name,
    found,
    ...units(name),
    ...rowsOf(found, periods, open, wording),
  }));
  const isAlone = revised.length === 1;

  const panels = revised.map(({ name, label, unit, brief, total, parts }): SeriesPanel => {
    const opened = isAlone ? parts.find(({ within }) => within.length > 0) : undefined;
    const bars = (opened?.within ?? parts).map(({ key, label, values }, colour): Series => ({
      key,
      label,
      values,
      mark: 'bar',
      colour: key ? colour : 'baseline',
    }));
    const line: Series = {
      label: opened?.label ?? 'Revision',
      values: opened?.values ?? total,
      mark: periods.length > 1 ? 'line' : 'point',
      colour: 'ink',
    };
    const title = /growth|year before/.test(brief ?? '') ? `${label}, growth` : label;
    return {
      form: 'series',
      key: name,
      title,
      unit: unitOfChange(unit),
      x: periods,
      series: [...bars, line],
      stacked: true,
      zeroLine: true,
    };
  });
  const rows = revised.flatMap(({ label, brief, found, total, parts }): TableRow[] => [
    { cells: [brief ? `${label}, ${brief}` : label], style: 'caption' },
    { cells: [against, ...periods.map((period) => found.before[period])] },
    ...parts.flatMap(({ key, label, values, within }) => [
      { key, indent: 1, cells: [label, ...values] },
      ...within.map((one) => ({ key: one.key, indent: 2, cells: [one.label, ...one.values] })),
    ]),
    { cells: ['Revision', ...total], style: 'total' },
    { cells: [scenario, ...periods.map((period) => found.after[period])] },
  ]);
  const subtitle = `${scenario} less ${against} · ${rangeInWords(periods)}`;
  const foot =
    'The parts are brought in one after another, in this order, and add up. What two do jointly counts with the later one.';
  const decimals = revised.every(({ unit }) => unit?.startsWith('%')) ? 2 : undefined;
  return [
    {
      type: 'chart',
      id,
      title: `The revision since ${against}`,
      subtitle,
      panels,
      columns: Math.min(panels.length, 3),
      size: isAlone ? 'medium' : 'small',
      legend: true,
    },
    {
      type: 'table',
      id: `${id}-figures`,
      title: 'The revision, by cause',
      subtitle,
      foot,
      columns: [{ label: '' }, ...periods.map((label) => ({ label, decimals }))],
      rows,
    },
  ];
}
