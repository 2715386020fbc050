import type { Block, Colour, Figure, SeriesPanel } from '../../blocks/blocks';
import { sideOf, unitOf, type Datatype } from '../datatypes';
import { withCaveat } from '../views/per-cent';
import type { Sweep } from './request';

export interface SweepDisplay {
  /** What was varied. */
  label: string;
  period: string;
  datatype: Datatype;
  /** The datatype, in words. */
  measure: string;
  /** A variable to chart the others against, in place of the value. */
  across?: string;
  /** One of the values, which is marked. */
  point?: number;
  colour?: Colour;
  describe(name: string): string;
  /** The unit spelt out, where a variable's figures would be misread. */
  caveat?(name: string): string | undefined;
}

/** Where each of the sweep's values lies on the charts' horizontal axis. */
export const sweepPositions = (
  { values, outcomes }: Sweep,
  { across, period }: Pick<SweepDisplay, 'across' | 'period'>,
): Figure[] =>
  across !== undefined && Object.hasOwn(outcomes, across)
    ? outcomes[across].map((series) => series[period] ?? null)
    : values;

/** Charts of each outcome in one period, and their figures. A row's `key` is its value. */
export function sweepBlocks(sweep: Sweep, display: SweepDisplay, id: string): Block[] {
  const { label, period, across, datatype, colour = 0, describe, caveat } = display;
  const unit = unitOf(datatype);
  const outcomes = Object.entries(sweep.outcomes).map(([name, all]) => ({
    name,
    figures: all.map((series) => series[period] ?? null),
  }));
  const positions = sweepPositions(sweep, display);
  const points = positions.flatMap((x, i) => (x === null ? [] : [{ x, i }]));
  const markers = points
    .filter(({ i }) => sweep.values[i] === display.point)
    .map(({ x }) => ({ x, label: String(display.point), dashed: true }));
  const isTradeOff = positions !== sweep.values;
  const panels = outcomes
    .filter(({ name }) => name !== across || outcomes.length === 1)
    .map(({ name, figures }): SeriesPanel => {
      const series = { label: describe(name), values: points.map(({ i }) => figures[i]), colour };
      return {
        form: 'series',
        title: describe(name),
        key: name,
        unit: caveat?.(name) ?? unit,
        x: points.map(({ x }) => x),
        xLabel: isTradeOff && across ? [describe(across), caveat?.(across) ?? unit].filter(Boolean).join(', ') : label,
        series: [series, { ...series, mark: 'point' }],
        markers,
        zeroLine: sideOf(datatype) === 'difference',
      };
    });
  const subtitle = `${display.measure} · ${period}`;
  return [
    {
      type: 'chart',
      id,
      title: `${label}, from ${sweep.values[0]} to ${sweep.values.at(-1)}`,
      subtitle,
      panels,
      columns: 2,
      legend: false,
    },
    {
      type: 'table',
      id: `${id}-figures`,
      title: 'Each point of the sweep',
      subtitle,
      columns: [
        { label },
        ...outcomes.map(({ name }) => ({
          label: withCaveat(describe(name), caveat?.(name)),
          decimals: unit ? 2 : undefined,
        })),
      ],
      rows: sweep.values.map((value, i) => ({
        key: String(value),
        cells: [String(value), ...outcomes.map(({ figures }) => figures[i])],
      })),
    },
  ];
}
