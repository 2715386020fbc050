import type { Span } from '../data/period';
import { unestimated } from './coefficients/expand';
import type { ModelDocument } from './document';
import { withDefaults } from './frames';
import { compileModel } from './model';

/** The last run of periods in which every exogenous term has a value, from where the lags have history. */
export function solvableWindow({ equations, data }: ModelDocument): Span | undefined {
  const model = compileModel(equations);
  const { timeline, columns } = withDefaults(model, data).frame;
  const terms = [...model.equations.values()].flatMap((equation) => equation.terms);
  const [given, lagged] = [
    terms.filter(({ name }) => !model.equations.has(name) && name !== unestimated.name),
    terms.filter(({ name, offset }) => model.equations.has(name) && offset < 0),
  ];
  const has = (name: string, t: number): boolean => Number.isFinite(columns.get(name)?.[t]);
  const isGiven = (t: number): boolean => given.every(({ name, offset }) => has(name, t + offset));
  const hasHistory = (t: number): boolean =>
    lagged.every(({ name, offset }) => Array.from({ length: -offset }).every((_, i) => has(name, t - 1 - i)));

  let end = timeline.length - 1 - model.maxLead;
  while (end >= model.maxLag && !isGiven(end)) end--;
  let start: number | undefined;
  for (let t = end; t >= model.maxLag && isGiven(t); t--) if (hasHistory(t)) start = t;
  return start === undefined ? undefined : { start, end };
}
