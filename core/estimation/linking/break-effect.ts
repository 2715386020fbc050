import type { Frame } from '../../data/frame';
import { periodsOf, type Span } from '../../data/period';
import { sum } from '../../numeric/summary';
import { figure, plainText, type Block, type FiguresBlock, type SeriesPanel } from '../../blocks/blocks';

export interface BreakEffect {
  /** The baseline, and the scenario without the break. */
  actual: Frame;
  without: Frame;
  window: Span;
  /** The variables to look at, those that the break enters first. */
  variables: string[];
  /** Those that hold logarithms, whose effects add up only as levels. */
  inLogs: string[];
  describe(name: string): string;
  unitOf(name: string): string | undefined;
}

interface Paths {
  name: string;
  label: string;
  unit?: string;
  actual: number[];
  without: number[];
  /** The running sum of actual less without. */
  cumulative: number[];
  /** The period of the window at which the two part. */
  from: number;
}

const mostCharts = 6;

function pathsOf(name: string, effect: BreakEffect): Paths | undefined {
  const inLogs = effect.inLogs.includes(name);
  const [actual, without] = [effect.actual, effect.without].map(({ columns }) =>
    Array.from(columns.get(name)?.subarray(effect.window.start, effect.window.end + 1) ?? [], (value) =>
      inLogs ? Math.exp(value) : value,
    ),
  );
  const from = actual.findIndex((value, t) => Math.abs(value - without[t]) > 1e-7 * Math.abs(value));
  if (from < 0) return undefined;
  let sum = 0;
  const cumulative = actual.map((value, t) => (t < from ? 0 : (sum += value - without[t])));
  const label = effect.describe(name) + (inLogs ? ', as a level' : '');
  return { name, label, unit: inLogs ? undefined : effect.unitOf(name), actual, without, cumulative, from };
}

/** Shares mean little for a series that changes sign. */
function totalsOf({ actual, without, cumulative, from }: Paths) {
  const [total, last] = [cumulative[cumulative.length - 1], actual.length - 1];
  const base = without.slice(from);
  const positive = base.every((value) => value > 0);
  return {
    total,
    share: positive ? (100 * total) / sum(base) : null,
    latest: actual[last] - without[last],
    latestShare: positive ? 100 * (actual[last] / without[last] - 1) : null,
  };
}

function keyFigures(paths: Paths, periods: string[]): FiguresBlock {
  const { total, share, latest, latestShare } = totalsOf(paths);
  const [first, last] = [periods[paths.from], periods[periods.length - 1]];
  const against = 'of what it would have been';
  const figures: FiguresBlock['figures'] = [
    {
      label: `Cumulative effect, ${first}–${last}`,
      value: figure(total),
      note: paths.unit ?? 'in the variable’s own units',
    },
    { label: `Over ${first}–${last}`, value: share, unit: '%', decimals: 1, note: against },
    latestShare === null
      ? { label: `In ${last}`, value: figure(latest) }
      : { label: `In ${last}`, value: latestShare, unit: '%', decimals: 1, note: against },
  ];
  const known = figures.filter(({ value }) => value !== null).map((one) => ({ ...one, signed: true }));
  return { type: 'figures', id: 'totals', title: `The effect on ${paths.label}`, figures: known };
}

function chartsOf(paths: Paths, periods: string[], several: boolean): SeriesPanel[] {
  const shared = { form: 'series' as const, x: periods, key: paths.name, unit: paths.unit };
  return [
    {
      ...shared,
      title: paths.label,
      series: [
        { label: 'As it was', values: paths.actual.map(figure), colour: 'baseline' },
        { label: 'Without the break', values: paths.without.map(figure), colour: 0, dashed: true },
      ],
      markers: [{ x: periods[paths.from], dashed: true }],
    },
    {
      ...shared,
      title: several ? `Cumulative effect on ${paths.label}` : 'Cumulative effect',
      series: [{ label: 'Cumulative effect', values: paths.cumulative.map(figure), mark: 'bar', colour: 1 }],
      zeroLine: true,
    },
  ];
}

/** What happened, what would have happened without a break, and the difference summed over time. */
export function breakEffectBlocks(effect: BreakEffect): Block[] {
  const periods = periodsOf(effect.actual.timeline, effect.window);
  const moved = effect.variables.flatMap((name) => pathsOf(name, effect) ?? []);
  const span = `${periods[0]}–${periods[periods.length - 1]}`;
  if (moved.length === 0)
    return [plainText('totals', [`The break changes nothing in the periods that are solved, ${span}.`])];

  const rows = moved.map((paths) => {
    const { total, share, latest, latestShare } = totalsOf(paths);
    return {
      key: paths.name,
      cells: [paths.label, periods[paths.from], figure(total), share, figure(latest), latestShare],
    };
  });
  const last = `In ${periods[periods.length - 1]}`;
  return [
    keyFigures(moved[0], periods),
    {
      type: 'chart',
      id: 'paths',
      title: 'With and without the break',
      subtitle: span,
      foot: 'The model is solved again without the break, so any lags carry the difference on. All else is as it was.',
      columns: 2,
      panels: moved.slice(0, mostCharts).flatMap((paths) => chartsOf(paths, periods, moved.length > 1)),
    },
    {
      type: 'table',
      id: 'effects',
      title: 'The effect by variable',
      subtitle: 'As it was, less what it would have been',
      columns: [
        { label: 'Variable' },
        { label: 'From' },
        { label: 'Amount', group: 'Cumulative' },
        { label: '%', group: 'Cumulative', decimals: 1 },
        { label: 'Amount', group: last },
        { label: '%', group: last, decimals: 1 },
      ],
      rows,
    },
  ];
}
