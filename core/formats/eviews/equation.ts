/** One EViews equation, typed or linked, in our own terms. */
import { Refusal } from '../../common/refusal';
import { evaluate } from '../../expression/evaluate';
import { printExpression } from '../../expression/print';
import { number, variable, type Expression } from '../../expression/tree';
import { mapVariables, occurrencesIn } from '../../expression/walk';
import { specificationFor, type Fit, type Specification } from '../../model/coefficients/specification';
import { asCall } from '../../model/derived-series';
import { EViewsParser, namePattern, type Scope } from './parser';
import { wordsIn, type Link } from './workfile';

export interface ReadEquation {
  variable: string;
  isIdentity: boolean;
  /** It has no coefficients unless it is linked, or has an autoregressive error. */
  specification: Specification;
  /** The series that it reads. */
  names: string[];
  asWritten: string;
  reference?: Fit;
}

const heading = new RegExp(String.raw`^\s*(@IDENTITY\b\s*)?(?:(${namePattern})\s*:\s*)?(@IDENTITY\b)?`, 'iu');

/** The lag and the coefficient of each term of a closing [AR(1)=0.6, …]. */
function errorTerms(options: string, scope: Scope): [number, Expression][] {
  const terms = options.replace(/"[^"]*"/g, '').split(',');
  return terms.flatMap((term): [number, Expression][] => {
    if (/^\s*(ESTSMPL\s*=|UNCOND)\s*$/i.test(term)) return [];
    const [, lag, value] = /^\s*AR\s*\(\s*([1-9]\d?)\s*\)\s*=(.*)$/i.exec(term) ?? [];
    if (lag) return [[Number(lag), new EViewsParser(value, scope).upTo()]];
    throw new Refusal(`${term.trim().split('=')[0]} cannot be read. Of error terms, only AR can, and not MA or SAR.`);
  });
}

function parsed(text: string, scope: Scope) {
  const [head = '', before, label, identity = before] = heading.exec(text) ?? [];
  const bracket = text.trimEnd().endsWith(']') ? text.lastIndexOf('[') : -1;
  const body = bracket < 0 ? text : text.slice(0, bracket).trimEnd().replace(/\+$/, '');
  const ar = bracket < 0 ? [] : errorTerms(text.trimEnd().slice(bracket + 1, -1), scope);
  const parser = new EViewsParser(' '.repeat(head.length) + body.slice(head.length), scope);
  const [left, right] = [parser.upTo('='), parser.upTo()];
  const name = occurrencesIn(left)[0]?.name;
  if (!name) throw new Refusal('The left side has no variable.');
  if (label && label.toUpperCase() !== name)
    throw new Refusal(`The label ${label} is not the first variable of the left side, which is ${name}.`);
  return { name, isIdentity: !!identity, left, right, ar };
}

const printWithCalls = (side: Expression): string =>
  printExpression(
    mapVariables(side, ({ name, offset }) => variable(asCall(name).replace(/("\d[\w:]*)_/, '$1 '), offset)),
  );

/** `values` has the coefficients that `scope` leaves by name. */
function equationOf(text: string, scope: Scope, values = new Map<string, number | null>()) {
  const { name, isIdentity, left, right, ar } = parsed(text, scope);
  const used = new Set(occurrencesIn(right, occurrencesIn(left)).map((term) => term.name));
  /** Our name for each coefficient, by EViews'. */
  const renamed = new Map([...values.keys()].filter((key) => used.delete(key)).map((key) => [key, key]));
  const coefficients = Object.fromEntries([...renamed.keys()].map((key) => [key, values.get(key) ?? null]));
  for (const [lag, rho] of ar) {
    const value = evaluate(rho, (key) => values.get(key) ?? NaN);
    if (rho.type === 'variable' && values.has(rho.name)) renamed.set(rho.name, `rho${lag}`);
    else if (Number.isNaN(value)) throw new Refusal(`AR(${lag}) needs a number.`);
    coefficients[`rho${lag}`] = Number.isNaN(value) ? null : value;
  }
  const equation = [left, right].map(printWithCalls).join(' = ');
  const specification = specificationFor(equation, { coefficients, ar: ar.map(([lag]) => lag) });
  const asWritten = text.trim().replace(/\s+/g, ' ');
  const read: ReadEquation = { variable: name, isIdentity, specification, names: [...used], asWritten };
  return { read, renamed };
}

export const typedEquation = (text: string, scope: Scope): ReadEquation => equationOf(text, scope).read;

/** A link's coefficients are its own, whatever the workfile's vectors now hold. */
function linkScope({ names }: Link, scope: Scope, nodeOf: (key: string, index: number) => Expression): Scope {
  const indexes = new Map(names.map((key, index) => [key, index]));
  return {
    ...scope,
    element(name, n) {
      const key = `${name}(${n})`;
      const index = indexes.get(key);
      if (index !== undefined) return nodeOf(key, index);
      if (scope.element(name, n)) throw new Refusal(`${key} is not among the coefficients that were estimated.`);
      return undefined;
    },
  };
}

const inNumbers = (link: Link, scope: Scope): Scope =>
  linkScope(link, scope, (key, index) => {
    const value = link.values[index];
    if (typeof value !== 'number') throw new Refusal(`${key} has no value. Estimate it in EViews first.`);
    return number(value);
  });

/** Its lines of instruments and start values say nothing to a model. */
export const systemEquations = (link: Link, lines: string[], scope: Scope): ReadEquation[] =>
  lines
    .filter((line) => line.trim() && !/^\s*(@?INST|@STACKINST|@?PARAM)\s[^=]*$/i.test(line))
    .map((line) => typedEquation(line.replace(/\s@\s.*/, ''), inNumbers(link, scope)));

function squareOf(triangle: Link['covariance'] = [], size: number): number[][] | undefined {
  if (size > 1000 || triangle.length !== (size * (size + 1)) / 2 || triangle.includes(null)) return undefined;
  const cell = (i: number, j: number): number => triangle[i * size - (i * (i + 1)) / 2 + j] ?? NaN;
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => cell(Math.min(i, j), Math.max(i, j))),
  );
}

/** `periodsIn` turns two of EViews' dates into our periods. */
export function linkedEquation(link: Link, scope: Scope, periodsIn: (dates: string[]) => string[]): ReadEquation {
  const [term] = /\b(PDL|SAR|S?MA)(?=\s*\(\s*[^-\s])/i.exec(link.specification ?? '') ?? [];
  if (term) throw new Refusal(`It has a term of the kind ${term.toUpperCase()}, which cannot be read.`);
  if (!link.text.includes('=')) throw new Refusal('It has not been estimated.');
  const values = new Map(link.names.map((key, i) => [key, link.values[i] ?? null]));
  const byName = linkScope(link, scope, (key) => variable(key));
  const isOnLeft = link.names.some((key) => link.text.toUpperCase().split('=')[0].includes(key));
  const { read, renamed } = equationOf(link.text, byName, values);
  if (isOnLeft || renamed.size < values.size) return typedEquation(link.text, inNumbers(link, scope));

  const sample = wordsIn(link.sample ?? '');
  const [start, end] = periodsIn(
    [sample[0], sample.findLast((word, i) => i < 2 || !sample.includes('IF'))].map(String),
  );
  const estimates = link.values.filter((value) => value !== null);
  const reference = {
    equation: read.specification.equation,
    names: link.names.map((key) => renamed.get(key) ?? key),
    estimates,
    covariance: squareOf(link.covariance, link.names.length),
    method: sample.length > 2 ? 'a sample with gaps or a condition' : link.method,
    start,
    end,
  };
  const specification = { ...read.specification, start, end };
  return { ...read, specification, reference: estimates.length === link.names.length ? reference : undefined };
}
