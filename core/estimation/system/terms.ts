import { distanceFromFirst, periodsPerYear, type Frequency, type Timeline } from '../../data/period';
import { interceptTerm } from '../formula/term-names';
import type { IndicatorType } from '../search/settings';
import { windowOf } from './columns';
import type { ModuleOptions } from './job';

export type Transform = 'log' | 'asinh' | 'none';

export const forwards: Record<Transform, (level: number) => number> = {
  log: Math.log,
  asinh: Math.asinh,
  none: (level) => level,
};

export const backwards: Record<Transform, (value: number) => number> = {
  log: Math.exp,
  asinh: Math.sinh,
  none: (value) => value,
};

/** A transformed variable, or its change, some periods back. `ar` terms are lags of the left side. */
export interface VariableTerm {
  role: 'ar' | 'variable';
  name: string;
  variable: string;
  lag: number;
  differenced: boolean;
}

/** A term that is known for every period, past and future. A trend is 1 in its `period`. */
export type CalendarTerm =
  | { role: 'intercept'; name: string }
  | { role: 'season'; name: string; quarter: number }
  | { role: 'trend'; name: string; period: string }
  | { role: 'indicator'; name: string; type: IndicatorType; period: string };

export type Term = VariableTerm | CalendarTerm;

export const isVariableTerm = (term: Term): term is VariableTerm => term.role === 'ar' || term.role === 'variable';

export const intercept: CalendarTerm = { role: 'intercept', name: interceptTerm };

export const seasons = (frequency: Frequency): CalendarTerm[] =>
  frequency === 'annual' ? [] : [2, 3, 4].map((quarter) => ({ role: 'season', name: `q_${quarter}`, quarter }));

const looksLikeTerm = /^(\(Intercept\)$|trend$|ar\d+$|q_\d$|(L\d+|D|ln)\.|(impulse|step|trend):)/;

function variableTerm(variable: string, transform: Transform, lag: number, differenced: boolean): VariableTerm {
  const bare = looksLikeTerm.test(variable) ? `\`${variable}\`` : variable;
  const name = `${lag > 0 ? `L${lag}.` : ''}${differenced ? 'D.' : ''}${transform === 'none' ? bare : `ln.${variable}`}`;
  return { role: 'variable', name, variable, lag, differenced };
}

const upTo = (last: number, first: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const ownLags = (variable: string, order: number, differenced = false): VariableTerm[] =>
  upTo(order, 1).map((lag) => ({ role: 'ar', name: `ar${lag}`, variable, lag, differenced }));

export interface Design {
  dependent: string;
  regressors: readonly string[];
  /** The shortest lag of each regressor that enters only with lags. */
  firstLags: ReadonlyMap<string, number>;
  transformOf(variable: string): Transform;
  frequency: Frequency;
  firstPeriod: string;
}

/** The terms of one candidate of the lag search, in the order of their columns. */
export function candidateTerms(design: Design, options: ModuleOptions, lagOrder: number): Term[] {
  const { dependent, regressors, transformOf } = design;
  const ecm = options.form === 'ecm';
  const firstLag = (variable: string): number => design.firstLags.get(variable) ?? 0;
  const term = (variable: string, lag: number, differenced = false): Term =>
    variableTerm(variable, transformOf(variable), lag, differenced);
  const longest = Math.min(lagOrder, options.maxDl);
  const trend: Term[] = options.trend ? [{ role: 'trend', name: 'trend', period: design.firstPeriod }] : [];
  return [
    intercept,
    ...ownLags(dependent, Math.min(lagOrder, options.maxAr), ecm),
    ...(ecm ? [dependent, ...regressors].map((name) => term(name, Math.max(1, firstLag(name)))) : trend),
    ...upTo(longest, 0).flatMap((lag) =>
      regressors.filter((name) => firstLag(name) <= lag).map((name) => term(name, lag, ecm)),
    ),
    ...regressors.filter((name) => !ecm && firstLag(name) > longest).map((name) => term(name, firstLag(name))),
    ...seasons(design.frequency),
  ];
}

export function laggedValues(values: Float64Array, lag: number, differenced: boolean): Float64Array {
  const lagged = windowOf(values, -lag, values.length);
  return differenced ? lagged.map((value, t) => value - lagged[t - 1]) : lagged;
}

export function calendarValues(term: CalendarTerm, timeline: Timeline): Float64Array {
  const values = new Float64Array(timeline.length);
  if (term.role === 'intercept') return values.fill(1);
  if (term.role === 'season') {
    const perQuarter = periodsPerYear[timeline.frequency] / 4;
    return values.map((_, t) => Number(Math.floor((timeline.first + t) / perQuarter) % 4 === term.quarter - 1));
  }
  const from = distanceFromFirst(timeline, term.period);
  if (term.role === 'trend') return values.map((_, t) => t - from + 1);
  if (term.type === 'impulse') return values.map((_, t) => Number(t === from));
  return values.map((_, t) => (t < from ? 0 : term.type === 'step' ? 1 : t - from + 1));
}
