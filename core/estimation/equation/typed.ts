/** An equation as its form shows it. The text is what is kept; pickers and coefficients are read from it. */
import { unlessRefused } from '../../common/refusal';
import { isName, nameFor } from '../../expression/names';
import { parseExpression, parseSides } from '../../expression/parse';
import { printExpression, termKey } from '../../expression/print';
import type { Expression } from '../../expression/tree';
import { occurrencesIn, termsOf } from '../../expression/walk';
import { coefficientKey } from '../../model/coefficients/expand';
import { formulaOf, partsOf, pickedAs, termFor, type Transform } from '../formula/pickers';
import { startValuesOf, type EquationJob } from './job';
import { parseTypedSides } from './r-terms/parser';

export type TypedEquation = Pick<EquationJob, 'equation' | 'coefficients'>;

const writers: Partial<Record<Transform, (x: string) => string>> = {
  level: (x) => x,
  log: (x) => `LOG(${x})`,
  change: (x) => `DIFF(${x})`,
  growth: (x) => `DLOG(${x})`,
  lagged: (x) => `${x}(-1)`,
  'lagged log': (x) => `LOG(${x}(-1))`,
  squared: (x) => `${x}**2`,
  'log²': (x) => `LOG(${x})**2`,
};

export const seriesName = (column: string): string => (isName(column) ? column : nameFor(column));

const keyOf = (column: string): string => seriesName(column).toUpperCase();

const canonical = (text: string) => unlessRefused(() => printExpression(parseExpression(text)));

function written(term: string): string | undefined {
  const picked = pickedAs(term);
  return picked && writers[picked.transform]?.(seriesName(picked.column));
}

/** The terms of a sum, each with its sign. */
export function addends(node: Expression, sign: '+' | '-' = '+'): { sign: '+' | '-'; term: Expression }[] {
  if (node.type !== 'binary' || (node.operator !== '+' && node.operator !== '-')) return [{ sign, term: node }];
  return [...addends(node.left, sign), { sign: node.operator, term: node.right }];
}

/** The first of b1, b2… that is not taken, in any letter case. It is then taken. */
export function freshName(taken: Set<string>, from = 1): string {
  let n = from;
  while (taken.has(`B${n}`)) n++;
  taken.add(`B${n}`);
  return `b${n}`;
}

/** The coefficient of each term as it is printed, where the right side is no more than their sum. */
function linearTerms({ equation, ...job }: TypedEquation) {
  const sides = unlessRefused(() => parseSides(equation));
  if (!sides) return undefined;
  const names = new Map(Object.keys(startValuesOf(job)).map((name) => [coefficientKey(name), name]));
  const terms = new Map<string, string>();
  for (const { sign, term } of addends(sides.right)) {
    const [first, rest] = term.type === 'binary' && term.operator === '*' ? [term.left, term.right] : [term];
    const name = sign === '+' && first.type === 'variable' && names.get(termKey(first));
    const text = rest ? printExpression(rest) : '1';
    if (!name || terms.has(text)) return undefined;
    terms.set(text, name);
  }
  return { left: printExpression(sides.left), terms };
}

/** The same regression in R's notation, if the pickers could have made it. */
export function formulaFor(typed: TypedEquation, columns: readonly string[]): string | undefined {
  if (typed.equation.trim() === '') return '';
  const linear = linearTerms(typed);
  if (!linear) return undefined;
  function termOf(text: string): string | undefined {
    const [read] = occurrencesIn(parseExpression(text));
    const column = columns.find((name) => keyOf(name) === read?.name);
    const found = column && Object.entries(writers).find(([, write]) => canonical(write(seriesName(column))) === text);
    return found ? termFor(column, found[0] as Transform) : undefined;
  }
  const texts = [linear.left, ...linear.terms.keys()].filter((text) => text !== '1');
  const [outcome, ...terms] = texts.flatMap((text) => termOf(text) ?? []);
  return terms.length + 1 === texts.length && outcome
    ? formulaOf({ outcome, terms, intercept: linear.terms.has('1') })
    : undefined;
}

/** What can be said of a formula in an equation. A term that was there `before` keeps its coefficient's name. */
export function equationFor(formula: string, before?: TypedEquation): TypedEquation {
  const parts = partsOf(formula);
  const left = parts && written(parts.outcome);
  if (!left) return { equation: '', coefficients: [] };
  const terms = parts.terms.flatMap((term) => written(term) ?? []);
  const known = (before && linearTerms(before)?.terms) ?? new Map<string, string>();
  const taken = new Set(
    [left, ...terms, ...known.values()]
      .join(' ')
      .toUpperCase()
      .split(/[^\p{L}\d_]+/u),
  );
  const all = [...(parts.intercept || terms.length === 0 ? ['1'] : []), ...terms];
  const keys = all.map((term) => canonical(term) ?? '');
  // A term that is changed in its place, as from level to growth, is still the same one.
  const inPlace =
    known.size === all.length ? [...known].map(([key, name]) => (keys.includes(key) ? undefined : name)) : [];
  const names = all.map((term, i) => known.get(keys[i]) ?? inPlace[i] ?? freshName(taken, term === '1' ? 0 : 1));
  const right = all.map((term, i) => (term === '1' ? names[i] : `${names[i]}*${term}`));
  return { equation: `${left} = ${right.join(' + ')}`, coefficients: names };
}

/** After typing: the coefficients that are still there, and each new name that is not in the data. */
export function coefficientsIn(typed: TypedEquation, columns: readonly string[]): EquationJob['coefficients'] {
  const sides = unlessRefused(() => parseTypedSides(typed.equation));
  if (!sides) return typed.coefficients;
  const [left, right] = [sides.left, sides.right].map(termsOf);
  const lagged = right.filter(({ offset }) => offset < 0);
  const series = new Set([...columns.map(keyOf), ...[...left, ...lagged].map(({ name }) => name)]);
  const before = new Map(Object.entries(startValuesOf(typed)).map((entry) => [coefficientKey(entry[0]), entry]));
  const words = typed.equation.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
  const starts = right.flatMap((term): [string, number | null][] => {
    const known = before.get(termKey(term));
    if (known) return [known];
    const spelt = words.find((word) => word.toUpperCase() === term.name);
    // EViews' C(1) is a coefficient, even beside a series C.
    if (term.name === 'C' && term.offset > 0) return [[`${spelt}(${term.offset})`, null]];
    return spelt && term.offset === 0 && !series.has(term.name) && !term.name.startsWith('@') ? [[spelt, null]] : [];
  });
  return starts.some(([, start]) => start !== null) ? Object.fromEntries(starts) : starts.map(([name]) => name);
}
