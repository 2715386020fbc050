import type { Block, Colour, SeriesPanel } from '../../../blocks/blocks';
import type { SeriesResult } from '../../../job/results';
import { nameInSentence } from '../../comparison';
import { measureInWords, sideOf, unitOf } from '../../datatypes';
import { withCaveat } from '../../per-cent';
import { mostVariablesCharted } from '../chart/request';
import type { Wording } from '../question';
import type { SweepRequest } from './request';

/** A result that an earlier version kept has only the first two. */
export interface Sweep {
  values: number[];
  /** For each variable, a series for each of `values`. It is all `null` where the solve failed. */
  outcomes: Record<string, SeriesResult[]>;
  /** What was varied. */
  label?: string;
  colour?: Colour;
  caveats?: Record<string, string | undefined>;
}

/** The period that is charted, and where each of the sweep's values lies on the charts' horizontal axis. */
export function sweepAxis({ values, outcomes }: Sweep, asked: Pick<SweepRequest, 'across' | 'period'>) {
  const periods = Object.keys(Object.values(outcomes)[0][0]);
  const period = periods.find((one) => one === asked.period) ?? periods[periods.length - 1];
  const across = Object.keys(outcomes).find((name) => name === asked.across);
  return { periods, period, across, positions: across ? outcomes[across].map((series) => series[period]) : values };
}

/** Charts of each variable in one period, and their figures. A row's `key` is its value. */
export function sweepBlocks(
  sweep: Sweep,
  request: SweepRequest,
  { id, scenario, against, describe }: Wording,
): Block[] {
  const { values, label = `Step ${request.step} of ${scenario}`, colour = 0, caveats = {} } = sweep;
  const { period, across, positions } = sweepAxis(sweep, request);
  const unit = unitOf(request.datatype);
  const shown = Object.entries(sweep.outcomes).map(([name, all]) => ({ name, figures: all.map((one) => one[period]) }));
  const points = positions.flatMap((x, i) => (x === null ? [] : [{ x, i }]));
  const markers = points
    .filter(({ i }) => values[i] === request.point)
    .map(({ x }) => ({ x, label: String(request.point), dashed: true }));
  const panels = shown
    .filter(({ name }) => name !== across || shown.length === 1)
    .slice(0, mostVariablesCharted)
    .map(({ name, figures }): SeriesPanel => {
      const series = { label: describe(name), values: points.map(({ i }) => figures[i]), colour };
      return {
        form: 'series',
        title: describe(name),
        key: name,
        unit: caveats[name] ?? unit,
        x: points.map(({ x }) => x),
        xLabel: across ? [describe(across), caveats[across] ?? unit].filter(Boolean).join(', ') : label,
        series: [series, { ...series, mark: 'point' }],
        markers,
        zeroLine: sideOf(request.datatype) === 'difference',
      };
    });
  const subtitle = `${measureInWords(request, nameInSentence(against))} · ${period}`;
  const columns = shown.map(({ name }) => ({
    label: withCaveat(describe(name), caveats[name]),
    decimals: unit ? 2 : undefined,
  }));
  const rows = values.map((value, i) => ({
    key: String(value),
    cells: [String(value), ...shown.map(({ figures }) => figures[i])],
  }));
  const title = `${label}, from ${values[0]} to ${values.at(-1)}`;
  return [
    { type: 'chart', id, title, subtitle, panels, columns: 2, legend: false },
    {
      type: 'table',
      id: `${id}-figures`,
      title: 'Each point of the sweep',
      subtitle,
      columns: [{ label }, ...columns],
      rows,
    },
  ];
}
