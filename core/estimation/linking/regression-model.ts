import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { lookUpColumn, statedOf } from '../../data/columns';
import { readColumn } from '../../data/compute';
import { rowAt, type PanelIndex } from '../../data/panel-index';
import { ordinalAt, parsePeriod, timelineThrough, type Span, type Timeline } from '../../data/period';
import type { Table } from '../../data/table';
import { evaluateColumns } from '../../expression/evaluate-columns';
import { mapColumns, type ColumnNode } from '../../expression/r-expression';
import { binary, variable, type Expression } from '../../expression/tree';
import type { Coefficients, PanelResult, SeriesResult } from '../../job/results';
import { mean } from '../../numeric/summary';
import { buildModel } from './build-model';
import type { BuiltModel, EstimatedEquation, EstimatedSeries } from './estimated-model';

/** A series that is not a column of the data: an indicator, the period effects, a common factor. */
export interface AddedSeries {
  /** Such as `step_Sweden_2001`. */
  name: string;
  /** Such as "Step in Sweden from 2001". */
  description: string;
  /** By period; one that is left out is 0. */
  values: SeriesResult;
  /** One for all equations, or one for each unit whose equation it enters, as with loadings or a unit's own step. */
  coefficient: number | Record<string, number>;
  /** What it multiplies, as a break in a slope does. */
  times?: Expression;
  /** For a retained indicator, its term among the coefficients. */
  indicator?: string;
}

/** One equation estimated on a table: a series, or a panel. */
export interface FittedRegression {
  name: string;
  /** The filtered table and its index, as `buildDesign` had them: before any rows were dropped. */
  table: Table;
  index: PanelIndex;
  /** `design.response.expression`. */
  left: Expression;
  /** The expressions of the design's columns, and `laggedBy(left, l)` for a lag of the left side. */
  terms: { coefficient: number; expression: Expression; indicator?: string }[];
  /** The intercept, or each unit's intercept plus effect. "implied" takes what the terms and residuals leave. */
  constant?: number | Record<string, number> | 'implied';
  series?: AddedSeries[];
  /** By unit, then period, over the estimation sample. A single series is the unit "". */
  residuals: PanelResult;
}

const mostUnits = 5000;

/** A model needs evenly spaced periods, such as every fifth year. Others are numbered. */
function timelineOf(periods: string[], warnings: string[]): Timeline {
  const parsed = periods.flatMap((period) => parsePeriod(period) ?? []);
  const { length } = periods;
  const timeline = timelineThrough(parsed);
  const isEven = timeline.length === length && parsed.every(({ ordinal }, t) => ordinal === ordinalAt(timeline, t));
  if (parsed.length === length && isEven) return timeline;
  warnings.push(
    `The periods ${periods[0]} to ${periods[length - 1]} are not evenly spaced, so the model numbers them 1 to ${length}.`,
  );
  return { frequency: 'annual', first: 1, length };
}

/** The longest run of periods in which every equation has a residual, and the latest of several. */
function sharedSpan(equations: EstimatedEquation[], periods: string[], warnings: string[]): Span {
  const present = periods.map((_, t) => equations.filter(({ residuals }) => !Number.isNaN(residuals[t])).length);
  let best: Span | undefined;
  for (let end = 0, start = 0; end < periods.length; end++) {
    if (present[end] < equations.length) start = end + 1;
    else if (!best || end - start >= best.end - best.start) best = { start, end };
  }
  if (!best) {
    throw new Refusal('The units share no period, so they cannot be solved as one model. Filter to units that do.');
  }
  if (present.filter(Boolean).length > best.end - best.start + 1) {
    const span = `${periods[best.start]} to ${periods[best.end]}`;
    warnings.push(`The panel is unbalanced, so the model is solved over the span that all units share, ${span}.`);
  }
  return best;
}

function byPeriod(values: SeriesResult, periods: string[], absent: number): Float64Array {
  const given = new Map(Object.entries(values));
  return Float64Array.from(periods, (period) => given.get(period) ?? absent);
}

function forUnit(given: number | Record<string, number>, unit: string): number | undefined {
  return typeof given === 'number' ? given : Object.hasOwn(given, unit) ? given[unit] : undefined;
}

/** The mean, over the sample, of the left side less the terms and the residual. */
function impliedConstant({ left, terms, residuals }: EstimatedEquation, series: Map<string, EstimatedSeries>): number {
  const valuesOf = (expression: Expression): Float64Array =>
    evaluateColumns(expression, residuals.length, ({ name, offset }) =>
      residuals.map((_, t) => series.get(name)?.values[t + offset] ?? NaN),
    ).values;
  let rest = valuesOf(left).map((value, t) => value - residuals[t]);
  for (const { coefficient, expression } of terms) {
    const values = expression && valuesOf(expression);
    rest = rest.map((value, t) => value - coefficient * (values?.[t] ?? 1));
  }
  const observed = rest.filter((value) => !Number.isNaN(value));
  return mean(observed);
}

/** The model of an estimate on a table. A panel gives one equation for each unit, on variables named VARIABLE_UNIT. */
export function modelOfRegression(fit: FittedRegression): BuiltModel {
  const { table, index, constant = 0 } = fit;
  const { periods } = index;
  const residualsOf = new Map(Object.entries(fit.residuals));
  const estimated = (unit: string): boolean => Object.values(residualsOf.get(unit) ?? {}).some((e) => e !== null);
  const leftOut = index.units.filter((unit) => !estimated(unit));
  if (index.units.length - leftOut.length > mostUnits) {
    throw new Refusal(`A model can have ${counted(mostUnits, 'unit')} at most. Filter the estimate to fewer.`);
  }
  const warnings =
    leftOut.length > 0 ? [`The model leaves out ${listInWords(leftOut, 5)}, for lack of observations.`] : [];

  const series = new Map<string, EstimatedSeries>();
  const columns = new Map<string, Float64Array>();

  function unitSeries(read: ColumnNode, unitIndex: number, indicator?: string): Expression {
    const columnKey = JSON.stringify([read.name, read.level, read.relation]);
    const key = `${columnKey} ${unitIndex}`;
    const known = series.get(key);
    if (known) known.indicator ??= indicator;
    else {
      const values = columns.get(columnKey) ?? readColumn(table, read);
      columns.set(columnKey, values);
      const stated = lookUpColumn(table, read.name);
      const column = stated?.description || read.name;
      const unit = index.unitName === undefined ? [] : [index.units[unitIndex]];
      const relation = { '<': 'before', '<=': 'until', '>': 'after', '>=': 'from', '': '' }[read.relation ?? ''];
      series.set(key, {
        key,
        name: [read.name + (relation && `_${relation}_`) + (read.level ?? ''), ...unit].join('_'),
        description: [read.level === undefined ? column : `${column} ${relation || 'is'} ${read.level}`, ...unit].join(
          ', ',
        ),
        values: Float64Array.from(periods, (_, t) => values[rowAt(index, unitIndex, t)] ?? NaN),
        facts: read.level === undefined ? statedOf(stated) : undefined,
        indicator,
      });
    }
    return variable(key, read.offset);
  }

  function equationOf(unit: string, unitIndex: number): EstimatedEquation {
    const own = (expression: Expression, indicator?: string): Expression =>
      mapColumns(expression, (read) => unitSeries(read, unitIndex, indicator));
    const equation: EstimatedEquation = {
      left: own(fit.left),
      terms: fit.terms.map(({ coefficient, expression, indicator }) => ({
        coefficient,
        expression: own(expression, indicator),
      })),
      residuals: byPeriod(residualsOf.get(unit) ?? {}, periods, NaN),
    };
    fit.series?.forEach(({ coefficient: given, times, values, ...labels }, i) => {
      const [key, coefficient] = [`added ${i}`, forUnit(given, unit)];
      if (coefficient === undefined) return;
      if (!series.has(key)) series.set(key, { key, ...labels, values: byPeriod(values, periods, 0) });
      equation.terms.push({ coefficient, expression: times ? binary('*', variable(key), own(times)) : variable(key) });
    });
    const intercept = constant === 'implied' ? impliedConstant(equation, series) : forUnit(constant, unit);
    if (intercept) equation.terms.unshift({ coefficient: intercept });
    return equation;
  }

  const equations = index.units.flatMap((unit, unitIndex) => (estimated(unit) ? [equationOf(unit, unitIndex)] : []));
  const timeline = timelineOf(periods, warnings);
  const window = sharedSpan(equations, periods, warnings);
  return buildModel({ name: fit.name, timeline, window, series: [...series.values()], equations, warnings });
}

export const periodEffects = (values: SeriesResult = {}): AddedSeries[] =>
  Object.keys(values).length > 0
    ? [{ name: 'period_effect', description: 'Period effect', values, coefficient: 1 }]
    : [];

/** Those of the columns that an estimate kept, with their coefficients. */
export const termsKept = (columns: readonly { name: string; expression: Expression }[], coefficients: Coefficients) =>
  columns
    .filter(({ name }) => Object.hasOwn(coefficients, name))
    .map(({ name, expression }) => ({ coefficient: coefficients[name].estimate, expression }));
