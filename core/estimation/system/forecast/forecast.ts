import type { Progress } from '../../../common/progress';
import { counted } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { periodsOf } from '../../../data/period';
import { seriesResult, type SeriesResult } from '../../../job/results';
import { quantileOfSorted } from '../../../numeric/summary';
import { columnOf, observedSpan, presentValues } from '../columns';
import type { EstimatedSystem } from '../estimated-system';
import { runsAway } from '../fill/projection';
import type { ForecastOptions } from '../job';
import { purposes, solveCentral } from './central';
import { drawPaths, type Draws } from './draws';
import type { Paths } from './paths';

export type SeriesByVariable = Record<string, SeriesResult>;

export interface ForecastResult {
  /** The periods after the data. */
  start: string;
  end: string;
  exogenous: SeriesByVariable;
  /** How each exogenous path came about, in words. */
  methods: Record<string, string>;
  nowcast: SeriesByVariable;
  central: SeriesByVariable;
  bands: Record<string, { quantiles: Record<string, SeriesResult> }>;
  /** The variables, exogenous or estimated, whose paths grow without bound, or far faster than ever before. */
  explosive: string[];
}

const probabilities = [0.025, 0.05, 0.25, 0.75, 0.95, 0.975];

function failuresInWords(failures: Draws['failures'], draws: number): string {
  const [commonest] = [...Map.groupBy(failures, (module) => module)].sort((a, b) => b[1].length - a[1].length);
  const [module, { length }] = commonest;
  const cause = module
    ? ` ${length === failures.length ? 'They' : `${length} of them`} failed in the module ${module}. If one of its regressors can reach 0, keep that out of logs.`
    : '';
  return `${counted(failures.length, 'draw')} of ${draws} had no solution, and the bands leave them out.${cause}`;
}

export function forecastSystem(
  system: EstimatedSystem,
  data: Frame,
  paths: Paths,
  options: ForecastOptions & { seed: number },
  progress: Progress,
): { forecast: ForecastResult; warnings: string[] } {
  const central = solveCentral(system, paths, options.horizon, purposes.forecast);
  const { sorted, failures } = drawPaths(system, central, options, progress);
  const { frame, ahead } = central;
  const periods = periodsOf(frame.timeline, ahead);
  const modelled = system.specification.order.map(({ name }) => name);
  const between = (name: string, start: number, end: number) =>
    [name, presentValues(frame.timeline, columnOf(frame, name), { start, end })] as const;
  const quantilesOf = (draws: Float64Array[]) =>
    Object.fromEntries(
      probabilities.map((p) => [
        p,
        seriesResult(
          periods,
          draws.map((values) => quantileOfSorted(values, p)),
        ),
      ]),
    );

  const unstable = system.equations.filter(({ name }) => {
    const values = columnOf(frame, name);
    return runsAway(values.subarray(observedSpan(values).start, ahead.start), values.subarray(ahead.start));
  });
  const warnings = [
    ...paths.warnings,
    ...unstable.map(
      ({ name }) => `The forecast of ${name} is explosive: it moves over twice as far as its data ever have.`,
    ),
  ];
  if (failures.length > 0) warnings.push(failuresInWords(failures, options.draws));

  const nowcast = modelled.map((name) => between(name, observedSpan(columnOf(data, name)).end + 1, ahead.start - 1));
  const forecast = {
    start: periods[0],
    end: periods[periods.length - 1],
    exogenous: Object.fromEntries(paths.exogenous.map(({ name, start }) => between(name, start, ahead.end))),
    methods: Object.fromEntries(paths.exogenous.map(({ name, projection }) => [name, projection?.method ?? 'Given'])),
    nowcast: Object.fromEntries(nowcast.filter(([, series]) => Object.keys(series).length > 0)),
    central: Object.fromEntries(modelled.map((name) => between(name, ahead.start, ahead.end))),
    bands: Object.fromEntries(Array.from(sorted, ([name, draws]) => [name, { quantiles: quantilesOf(draws) }])),
    explosive: [...paths.exogenous.filter(({ projection }) => projection?.explosive), ...unstable].map(
      ({ name }) => name,
    ),
  };
  return { forecast, warnings };
}
