import type { Block, Colour, Figure, SeriesPanel } from '../../../blocks/blocks';
import type { SeriesResult } from '../../../job/results';
import { sideOf } from '../../datatypes';
import { mostVariablesCharted } from '../chart/request';
import { commonWords, inSensibleUnits, withUnit } from '../paths';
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
  /** Of a best policy's weight: each aim's typical distance from its target, for each of `values`. */
  frontier?: { variable: string; measure: string; misses: Figure[] }[];
}

/** The period that is charted, and the variable on the charts' horizontal axis. */
export function sweepAxis({ outcomes }: Sweep, asked: Pick<SweepRequest, 'across' | 'period'>) {
  const periods = Object.keys(Object.values(outcomes)[0][0]);
  const period = periods.find((one) => one === asked.period) ?? periods[periods.length - 1];
  const across = Object.keys(outcomes).find((name) => name === asked.across);
  return { periods, period, across };
}

/** What coming nearer to one aim costs in each of the others. */
function frontierBlocks(
  { frontier = [], values, colour = 0 }: Sweep,
  { point }: SweepRequest,
  wording: Wording,
): Block[] {
  const [swept, ...others] = frontier;
  if (others.length === 0) return [];
  const distanceOf = (name: string): string => `${wording.describe(name)}: typical distance from its target`;
  const unitOfDistance = (measure: string): string => (measure.includes('%') ? 'points' : measure);
  const points = swept.misses.flatMap((x, i) => (x === null ? [] : [{ x, i }]));
  const panels = others.map(({ variable, measure, misses }): SeriesPanel => {
    const series = { label: wording.describe(variable), values: points.map(({ i }) => misses[i]), colour };
    return {
      form: 'series',
      title: distanceOf(variable),
      unit: unitOfDistance(measure) || undefined,
      x: points.map(({ x }) => x),
      xLabel: [distanceOf(swept.variable), unitOfDistance(swept.measure)].filter(Boolean).join(', '),
      series: [series, { ...series, mark: 'point' }],
      markers: points
        .filter(({ i }) => values[i] === point)
        .map(({ x }) => ({ x, label: String(point), dashed: true })),
    };
  });
  const subtitle = 'Each point is the best policy for one weight';
  return [
    {
      type: 'chart',
      id: `${wording.id}-frontier`,
      title: 'The frontier',
      subtitle,
      panels,
      columns: Math.min(2, panels.length),
      legend: false,
    },
  ];
}

/** Charts of each variable in one period, and their figures. A row's `key` is its value. */
export function sweepBlocks(sweep: Sweep, request: SweepRequest, wording: Wording): Block[] {
  const { id, scenario, against, units } = wording;
  const { values, label = `Step ${request.step} of ${scenario}`, colour = 0 } = sweep;
  const { period, across } = sweepAxis(sweep, request);
  const shown = inSensibleUnits(
    Object.entries(sweep.outcomes).map(([name, all]) => ({
      name,
      label: units(name).label,
      unit: units(name).brief,
      values: all.map((one) => one[period]),
    })),
  );
  const axis = shown.find(({ name }) => name === across);
  const points = (axis?.values ?? values).flatMap((x, i) => (x === null ? [] : [{ x, i }]));
  const markers = points
    .filter(({ i }) => values[i] === request.point)
    .map(({ x }) => ({ x, label: String(request.point), dashed: true }));
  const panels = shown
    .filter((one) => one !== axis || shown.length === 1)
    .slice(0, mostVariablesCharted)
    .map((one): SeriesPanel => {
      const series = { label: one.label, values: points.map(({ i }) => one.values[i]), colour };
      return {
        form: 'series',
        title: one.label,
        key: one.name,
        unit: one.unit,
        x: points.map(({ x }) => x),
        xLabel: axis ? [axis.label, axis.unit].filter(Boolean).join(', ') : label,
        series: [series, { ...series, mark: 'point' }],
        markers,
        zeroLine: sideOf(request.datatype) === 'difference',
      };
    });
  const subtitle = `${commonWords(
    shown.map(({ name }) => units(name)),
    request,
    against,
  )} · ${period}`;
  const columns = shown.map((one) => ({ label: withUnit(one, request.datatype), decimals: one.unit ? 2 : undefined }));
  const rows = values.map((value, i) => ({
    key: String(value),
    cells: [String(value), ...shown.map((one) => one.values[i])],
  }));
  const title = `${label}, from ${values[0]} to ${values.at(-1)}`;
  return [
    ...frontierBlocks(sweep, request, wording),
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
