import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { parsePeriod, periodAt } from '../../../data/period';
import { columnOf, entry, missing, observedSpan, withLength } from '../columns';
import type { Equation } from '../estimate-module';
import { fillByName } from '../fill/names';
import type { Projection } from '../fill/projection';
import type { FillMethod, ForecastOptions } from '../job';
import { isVariableTerm } from '../terms';
import type { Promised, Work } from '../work';

export type PathOptions = Pick<ForecastOptions, 'horizon' | 'fill' | 'fillLags' | 'exogenous'>;

interface ExogenousPath {
  name: string;
  /** The period after the variable's last observation. */
  start: number;
  /** The values that the job gave, on the extended timeline. */
  given: Float64Array;
  /** Left out where the given values cover everything. */
  projection?: Projection;
}

export interface Paths {
  /** The data, extended to the end of the forecast with the exogenous paths. */
  frame: Frame;
  exogenous: ExogenousPath[];
  warnings: string[];
}

function requireExogenous(options: PathOptions, exogenous: readonly string[]): void {
  const stray = Object.keys(options.exogenous ?? {}).find((name) => !exogenous.includes(name));
  if (stray === undefined) return;
  const choices = exogenous.length > 0 ? `Those are ${listInWords(exogenous, 12)}` : 'This system has none';
  throw new Refusal(`A path is given for ${stray}, which is not an exogenous variable. ${choices}.`, {
    field: `forecast.exogenous.${stray}`,
    variable: stray,
  });
}

function givenValues(name: string, options: PathOptions, { timeline }: Frame, start: number, warnings: string[]) {
  const given = missing(timeline.length + options.horizon);
  const ignored: string[] = [];
  for (const [text, value] of Object.entries(entry(options.exogenous, name) ?? {})) {
    const period = parsePeriod(text);
    if (period?.frequency !== timeline.frequency) {
      throw new Refusal(`The path of ${name} has the period "${text}". Write it like ${periodAt(timeline, start)}.`, {
        field: `forecast.exogenous.${name}`,
        variable: name,
        period: text,
      });
    }
    const row = period.ordinal - timeline.first;
    if (value === null) continue;
    if (row >= start && row < given.length) given[row] = value;
    else ignored.push(text);
  }
  if (ignored.length > 0) {
    warnings.push(
      `The values given for ${name} in ${listInWords(ignored, 4)} were not used: its path runs from ` +
        `${periodAt(timeline, start)} to ${periodAt(timeline, given.length - 1)}.`,
    );
  }
  return given;
}

function fillWarnings(exogenous: readonly ExogenousPath[], method: FillMethod): string[] {
  const where = (flag: 'explosive' | 'missesSeasons'): string[] =>
    exogenous.filter(({ projection }) => projection?.[flag]).map(({ name }) => name);
  const seasonal = where('missesSeasons');
  const warnings = where('explosive').map(
    (name) =>
      `The filled path of ${name} is explosive: it runs away from its data. Give its path, or choose another fill.`,
  );
  if (seasonal.length > 0) {
    const verb = seasonal.length > 1 ? 'are' : 'is';
    warnings.push(
      `${listInWords(seasonal)} ${verb} seasonal, but ${fillByName(method)} ignores seasons. Fill by ${fillByName('ar')}, which does.`,
    );
  }
  return warnings;
}

/** Each exogenous variable from its last observation on: the given values, and a fill for the rest. */
export function planPaths(
  work: Work,
  frame: Frame,
  names: readonly string[],
  options: PathOptions,
  origin?: string,
): Promised<Paths> {
  requireExogenous(options, names);
  const length = frame.timeline.length + options.horizon;
  const warnings: string[] = [];
  const planned = names.map((name) => {
    const start = observedSpan(columnOf(frame, name)).end + 1;
    const given = givenValues(name, options, frame, start, warnings);
    const fill = { method: options.fill, lags: options.fillLags, length };
    return {
      name,
      start,
      given,
      filled: given.includes(NaN, start) ? work.fill(name, frame, fill, origin) : undefined,
    };
  });

  return () => {
    const extended = withLength(frame, length);
    const exogenous = planned.map(({ filled, ...path }): ExogenousPath => ({ ...path, projection: filled?.() }));
    for (const { name, start, given, projection } of exogenous) {
      const values = columnOf(extended, name);
      for (let t = start; t < length; t++)
        values[t] = Number.isNaN(given[t]) ? (projection?.path[t - start] ?? NaN) : given[t];
    }
    return { frame: extended, exogenous, warnings: [...warnings, ...fillWarnings(exogenous, options.fill)] };
  };
}

/** A given value must suit the variable's transform. A filled one need only do so where an equation reads it. */
export function requirePositiveLogs({ frame, exogenous }: Paths, equations: readonly Equation[], remedy: string): void {
  for (const { name, start, given } of exogenous) {
    const inLogs = equations.filter(({ transforms }) => transforms.get(name) === 'log');
    if (inLogs.length === 0) continue;
    const isRead = inLogs.some(({ terms }) => terms.some((term) => isVariableTerm(term) && term.variable === name));
    const values = isRead ? columnOf(frame, name) : given;
    const row = values.findIndex((value, t) => t >= start && value <= 0);
    if (row < 0) continue;
    const period = periodAt(frame.timeline, row);
    const advice = Number.isNaN(given[row])
      ? `${remedy} A regressor that can reach 0 is better kept out of logs.`
      : 'Give a positive value.';
    throw new Refusal(
      `The path of ${name} is ${Number(values[row].toPrecision(4))} in ${period}, but it enters in logs. ${advice}`,
      { field: `forecast.exogenous.${name}`, variable: name, period },
    );
  }
}
