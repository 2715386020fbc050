/**
 * Hands a model's equation to selection or the search for breaks, and takes it back. They get its Gauss-Newton
 * regression: a column for each free coefficient. For a linear equation that is the equation itself.
 */
import { z } from 'zod';
import { byName } from '../../common/by-name';
import { ignoreProgress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { periodAt, periodsPerYear } from '../../data/period';
import type { Column, Table } from '../../data/table';
import { parseExpression, parseSides } from '../../expression/parse';
import { printExpression, termKey } from '../../expression/print';
import { quoteName } from '../../expression/r-syntax';
import { binary, negate, variable, type Expression } from '../../expression/tree';
import { mapVariables, occurrencesIn, shift } from '../../expression/walk';
import { coefficientKey, hasFactor } from '../../model/coefficients/expand';
import type { Specification } from '../../model/coefficients/specification';
import type { ModelDocument } from '../../model/document';
import { addScaled } from '../../numeric/matrix';
import { parseFormula } from '../formula/formula';
import { formulaOf } from '../formula/pickers';
import { interceptTerm, lagTerm } from '../formula/term-names';
import { termOf, type BreakRecord, type SearchResult } from '../search/records';
import { fitEquation, startValues } from './fit';
import { dataFor } from './in-model';
import { specificationSchema } from './job';
import { problemOf } from './problem';
import { sampleOf } from './sample';
import { addends, freshName } from './typed';

/** What the way back needs. */
export const handedSchema = z.object({
  variable: z.string(),
  specification: specificationSchema,
  /** The coefficient of each term of the formula. */
  coefficients: byName(z.string()),
  /** The columns whose names are their expressions. */
  plain: z.array(z.string()),
});

export type Handed = z.output<typeof handedSchema>;

export const timeColumn = 'Period';

const agree = (a: Float64Array, b: Float64Array): boolean =>
  a.every((value, t) => Math.abs(value - b[t]) <= 1e-9 * (Math.abs(value) + 1e-6));

export function handOver(document: ModelDocument, name: string, specification: Specification) {
  if (specification.instruments.length > 0) {
    throw new Refusal('The searches use least squares. Remove the instruments first, and add them again afterwards.');
  }
  const frame = dataFor(document, name);
  const problem = problemOf(specification, periodsPerYear[frame.timeline.frequency]);
  const { sample } = sampleOf(problem, frame, specification, startValues(problem));
  const fit = fitEquation(problem, sample, { maxIterations: 1000, progress: ignoreProgress });
  const y = fit.residuals.slice();
  fit.free.forEach((j, i) => addScaled(y, fit.estimates[j], fit.regressors[i]));

  const isLeft = agree(y, sample.y);
  const outcome = isLeft ? problem.outcome : `${problem.outcome} less fixed terms`;
  const periods = Array.from(sample.rows, (row) => periodAt(frame.timeline, row));
  const columns: Column[] = [
    { name: timeColumn, type: 'period', values: periods },
    { name: outcome, type: 'number', values: y },
  ];
  const handed: Handed = { variable: name, specification, coefficients: {}, plain: isLeft ? [outcome] : [] };
  fit.free.forEach((j, i) => {
    const [coefficient, values] = [problem.names[j], fit.regressors[i]];
    if (values.every((value) => value === 1)) return (handed.coefficients[interceptTerm] = coefficient);
    const term = Object.hasOwn(problem.terms, coefficient) ? problem.terms[coefficient] : undefined;
    const isPlain = term && term !== interceptTerm && specification.ar.length === 0 && agree(values, fit.jacobian[j]);
    const column = isPlain ? term : `Term of ${coefficient}`;
    if (isPlain) handed.plain.push(column);
    columns.push({ name: column, type: 'number', values });
    handed.coefficients[quoteName(column)] = coefficient;
  });
  const terms = Object.keys(handed.coefficients).filter((term) => term !== interceptTerm);
  const formula = formulaOf({ outcome: quoteName(outcome), terms, intercept: interceptTerm in handed.coefficients });
  const table: Table = { rows: y.length, columns, warnings: [] };
  return { table, formula, handed };
}

function indicatorOf({ type, period }: BreakRecord): string | undefined {
  if (type === 'impulse') return `@DURING("${period} ${period}")`;
  if (type === 'step') return `@AFTER("${period}")`;
  return type === 'trend' ? `@AFTER("${period}")*(@TREND("${period}") + 1)` : undefined;
}

/** A term that the search, or the user in its form, has added. */
function addedTerm(term: string, { plain }: Handed, job: { formula: string; ar: number[] }, result: SearchResult) {
  if (term === interceptTerm) return undefined;
  const record = result.retained.find((one) => termOf(one) === term);
  const indicator = record && indicatorOf(record);
  if (indicator) return parseExpression(indicator);
  const refusal = new Refusal(`The term ${term} cannot be written in the model’s variables. Remove it first.`);
  const { response, terms } = parseFormula(job.formula);
  const lag = job.ar.find((one) => lagTerm(one) === term);
  const factors = lag
    ? [shift(response.expression, -lag)]
    : terms.find(({ label }) => label === term)?.components.map(({ expression }) => expression);
  if (!factors) throw refusal;
  return mapVariables(
    factors.reduce((product, factor) => binary('*', product, factor)),
    ({ name, offset }) => {
      if (!plain.includes(name)) throw refusal;
      return shift(parseExpression(name), offset);
    },
  );
}

/** The equation without what the search dropped, and with what it found. */
export function takenBack(handed: Handed, job: { formula: string; ar: number[] }, result: SearchResult): Specification {
  const { specification } = handed;
  const { left, right } = parseSides(specification.equation);
  const coefficients = new Map(Object.entries(specification.coefficients));
  const restrictions = [...specification.restrictions];
  const spellings = new Map(Array.from(coefficients.keys(), (name) => [coefficientKey(name), name]));
  const coefficientsOf = (node: Expression) => occurrencesIn(node).flatMap((one) => spellings.get(termKey(one)) ?? []);
  const isTied = (name: string): boolean =>
    name in specification.distributedLags ||
    restrictions.some((text) => text.toUpperCase().includes(name.toUpperCase()));

  let terms = addends(right);
  for (const [term, name] of Object.entries(handed.coefficients)) {
    if (Object.hasOwn(result.coefficients, term)) continue;
    const own = terms.filter((one) => coefficientsOf(one.term).includes(name));
    const standsAlone = own.every(
      (one) => hasFactor(one.term, coefficientKey(name)) && coefficientsOf(one.term).length === 1,
    );
    if (own.length > 0 && standsAlone && !isTied(name)) {
      terms = terms.filter((one) => !own.includes(one));
      coefficients.delete(name);
    } else restrictions.push(`${name} = 0`);
  }

  const taken = new Set(specification.equation.toUpperCase().split(/[^\p{L}\d_]+/u));
  for (const term of Object.keys(result.coefficients).filter((one) => !Object.hasOwn(handed.coefficients, one))) {
    const [name, factor] = [freshName(taken), addedTerm(term, handed, job, result)];
    coefficients.set(name, null);
    terms.push({ sign: '+', term: factor ? binary('*', variable(name), factor) : variable(name) });
  }
  if (coefficients.size === 0) throw new Refusal('The search has left no term. Keep at least one.');

  const [first, ...rest] = terms;
  const start = first.sign === '-' ? negate(first.term) : first.term;
  const sum = rest.reduce((before, { sign, term }) => binary(sign, before, term), start);
  const spelt = mapVariables(sum, (one) =>
    spellings.has(termKey(one)) ? variable(spellings.get(termKey(one)) ?? '') : one,
  );
  return {
    ...specification,
    equation: `${printExpression(left)} = ${printExpression(spelt)}`,
    coefficients: Object.fromEntries(coefficients),
    restrictions,
  };
}
