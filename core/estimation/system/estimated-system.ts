import type { Frame } from '../../data/frame';
import type { Span, Timeline } from '../../data/period';
import { laggedBy, mapColumns } from '../../expression/r-expression';
import { binary, call, variable, type Expression } from '../../expression/tree';
import type { EstimatedEquation, EstimatedModel, EstimatedSeries } from '../linking/estimated-model';
import { breakInWords } from '../search/records';
import { missing, windowOf } from './columns';
import type { Equation } from './estimate-module';
import type { Specification } from './specification';
import { calendarValues, isVariableTerm, type CalendarTerm } from './terms';

export interface EstimatedSystem {
  specification: Specification;
  equations: readonly Equation[];
  labels: ReadonlyMap<string, string>;
}

/** Keeps the user's names apart from those of trends, dummies and indicators. */
export const keyOf = (name: string): string => `data ${name}`;

export const shadowOf = (name: string): string => `shadow ${name}`;

type KeyOf = (name: string) => string;

function transformed(
  { transforms }: Pick<Equation, 'transforms'>,
  name: string,
  key: KeyOf,
  differenced: boolean,
): Expression {
  const transform = transforms.get(name) ?? 'none';
  const level = transform === 'none' ? variable(key(name)) : call(transform.toUpperCase(), variable(key(name)));
  return differenced ? binary('-', level, laggedBy(level, 1)) : level;
}

/** Each module has indicators of its own, so that a scenario can switch one off there alone. */
function calendarSeries(term: CalendarTerm, module: string, timeline: Timeline): EstimatedSeries {
  const values = calendarValues(term, timeline);
  if (term.role === 'indicator') {
    const name = `${term.type}_${module}_${term.period}`;
    return { key: name, description: breakInWords({ ...term, unit: module }), values, indicator: term.name };
  }
  if (term.role === 'trend') {
    return { key: `trend ${term.period}`, name: 'trend', description: `Trend, 1 in ${term.period}`, values };
  }
  return { key: term.name, description: `Dummy for quarter ${term.name.slice(2)}`, values };
}

/**
 * The system as a model, on the levels in `frame`. With `shadows`, each equation is split in two: a shadow variable
 * follows the dynamics undisturbed, and the variable itself is the shadow plus the add factor. A shock then reaches
 * the other modules but not the module's own lags, as in OSEM's bands.
 */
export function describeModel(system: EstimatedSystem, frame: Frame, window: Span, shadows = false): EstimatedModel {
  const { timeline } = frame;
  const series = new Map<string, EstimatedSeries>();
  const add = (one: EstimatedSeries): Expression => (series.set(one.key, one), variable(one.key));
  for (const [name, values] of frame.columns) {
    add({ key: keyOf(name), name, description: system.labels.get(name) ?? name, values });
  }

  const equations = system.equations.flatMap((equation): EstimatedEquation[] => {
    const { name } = equation;
    const key: KeyOf = (other) => (shadows && other === name ? shadowOf(name) : keyOf(other));
    const terms = equation.terms.map((term) => {
      const coefficient = term.estimate;
      if (term.role === 'intercept') return { coefficient };
      if (!isVariableTerm(term)) return { coefficient, expression: add(calendarSeries(term, name, timeline)) };
      return {
        coefficient,
        expression: laggedBy(transformed(equation, term.variable, key, term.differenced), term.lag),
      };
    });
    const left = transformed(equation, name, key, equation.form === 'ecm');
    const own = { left, terms, residuals: windowOf(equation.residuals, 0, timeline.length) };
    if (!shadows) return [own];
    add({ key: shadowOf(name), values: frame.columns.get(name) ?? missing(timeline.length) });
    const shadow = { coefficient: 1, expression: transformed(equation, name, key, false) };
    return [
      own,
      { left: transformed(equation, name, keyOf, false), terms: [shadow], residuals: missing(timeline.length) },
    ];
  });

  const identities = system.specification.identities.map(({ name, formula }) => ({
    variable: keyOf(name),
    right: mapColumns(formula, (column) => variable(keyOf(column.name), column.offset)),
  }));
  return { name: 'System', timeline, window, series: [...series.values()], equations, identities };
}
