/** The statements after an equation that name its coefficients, and say how they are estimated. */
import { Refusal } from '../../common/refusal';
import { parsePeriod } from '../../data/period';
import { coefficientKey } from '../coefficients/expand';
import { covarianceKinds, specificationFor, type Specification } from '../coefficients/specification';
import { refusalAt, type Statement } from './statements';

const longestLag = 400;

/** Divides at the commas that are outside brackets. */
function listIn(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function wholeNumber(text: string | undefined, least: number, usage: string): number {
  if (/^\d+$/.test(text ?? '') && Number(text) >= least && Number(text) <= longestLag) return Number(text);
  throw new Refusal(`Write it like ${usage}, with whole numbers up to ${longestLag}.`);
}

function declareCoefficients(text: string, { coefficients }: Specification): void {
  const keys = new Set(Object.keys(coefficients).map(coefficientKey));
  for (const item of listIn(text)) {
    const [, name, value] = /^(?!__)([\p{L}_][\p{L}\d_]*(?:\(-?\d+\))?)(?:\s*=\s*(\S+))?$/u.exec(item) ?? [];
    if (!name || !Number.isFinite(Number(value ?? 0)))
      throw new Refusal(`"${item}" is not a coefficient. Write it like @COEFFICIENTS a, b = 0.5.`);
    if (keys.has(coefficientKey(name))) throw new Refusal(`The coefficient ${name} is declared twice.`);
    keys.add(coefficientKey(name));
    coefficients[name] = value === undefined ? null : Number(value);
  }
}

function declareSample(text: string, specification: Specification): void {
  const ends = text.toUpperCase().split(/[\s,]+/);
  if (ends.length !== 2 || !ends.every((end) => /^@(FIRST|LAST)$/.test(end) || parsePeriod(end)))
    throw new Refusal('Write the sample like @SAMPLE 1990Q1 2019Q4. @FIRST or @LAST leaves an end open.');
  [specification.start, specification.end] = ends.map((end) => (end.startsWith('@') ? undefined : end));
}

function declareDistributedLag(text: string, { distributedLags }: Specification): void {
  const usage = '@PDL b 2 6 LAST: the coefficient, the degree, the length, and perhaps FIRST or LAST';
  const [name, degree, length, ...ends] = text.split(/[\s,]+/);
  const zero = (['first', 'last'] as const).filter((end) => ends.some((given) => given.toLowerCase() === end));
  if (zero.length < ends.length || !/^\p{L}/u.test(name)) throw new Refusal(`Write it like ${usage}.`);
  distributedLags[name] = { degree: wholeNumber(degree, 0, usage), length: wholeNumber(length, 1, usage), zero };
}

const declarations: Record<string, (text: string, specification: Specification) => unknown> = {
  COEFFICIENTS: declareCoefficients,
  SAMPLE: declareSample,
  RESTRICT: (text, { restrictions }) => restrictions.push(...listIn(text)),
  INSTRUMENTS: (text, { instruments }) => instruments.push(...listIn(text)),
  AR(text, specification) {
    const lags = listIn(text).map((lag) => wholeNumber(lag, 1, '@AR 1, 4'));
    specification.ar = [...new Set([...specification.ar, ...lags])];
  },
  PDL: declareDistributedLag,
  COVARIANCE(text, specification) {
    specification.covariance = covarianceKinds.find((kind) => kind.toUpperCase() === text.toUpperCase());
    if (!specification.covariance) throw new Refusal(`The covariance must be one of ${covarianceKinds.join(', ')}.`);
  },
};

const opening = new RegExp(String.raw`^\s*@(${Object.keys(declarations).join('|')})(?![\p{L}\d_])`, 'iu');

const isDeclaration = (text: string): boolean => opening.test(text);

export interface Declared {
  statement: Statement;
  declarations: Statement[];
}

/** Each equation with the declarations that follow it. */
export function withDeclarations(source: string, statements: readonly Statement[]): Declared[] {
  const groups: Declared[] = [];
  for (const statement of statements) {
    if (!isDeclaration(statement.text)) groups.push({ statement, declarations: [] });
    else if (groups.length > 0) groups[groups.length - 1].declarations.push(statement);
    else throw refusalAt(source, statement.at, 'A declaration must follow its equation.');
  }
  return groups;
}

/** The specification has no `equation` yet. */
export function readDeclarations(source: string, statements: readonly Statement[]): Specification | undefined {
  if (statements.length === 0) return undefined;
  const specification = specificationFor('');
  for (const { text, at } of statements) {
    const [head = '', word = ''] = opening.exec(text) ?? [];
    try {
      declarations[word.toUpperCase()](text.slice(head.length).trim().replace(/\s+/g, ' '), specification);
    } catch (error) {
      throw error instanceof Refusal ? refusalAt(source, at, error.message) : error;
    }
  }
  if (Object.keys(specification.coefficients).length > 0) return specification;
  throw refusalAt(source, statements[0].at, 'The equation names no coefficients. Add a line like @COEFFICIENTS a, b.');
}

/** A line for each declaration, to follow the equation. */
export function printDeclarations(specification: Specification): string {
  const { coefficients, start, end, restrictions, instruments, ar, distributedLags, covariance } = specification;
  const values = Object.entries(coefficients).map(([name, value]) => (value === null ? name : `${name} = ${value}`));
  const lines = [
    values.length > 0 && `@COEFFICIENTS ${values.join(', ')}`,
    (start ?? end) && `@SAMPLE ${start ?? '@FIRST'} ${end ?? '@LAST'}`,
    ...restrictions.map((restriction) => `@RESTRICT ${restriction}`),
    instruments.length > 0 && `@INSTRUMENTS ${instruments.join(', ')}`,
    ar.length > 0 && `@AR ${ar.join(', ')}`,
    ...Object.entries(distributedLags).map(([name, { degree, length, zero }]) =>
      ['@PDL', name, degree, length, ...zero.map((side) => side.toUpperCase())].join(' '),
    ),
    covariance && `@COVARIANCE ${covariance}`,
  ];
  return lines.map((line) => (line ? `\n  ${line}` : '')).join('');
}
