import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import { isName } from '../../expression/names';
import { parseExpression, parseSides } from '../../expression/parse';
import { printExpression } from '../../expression/print';
import { expandTimeSeries, newExpansion } from '../../expression/time-series';
import { binary, negate, variable, type Expression } from '../../expression/tree';
import { childrenOf, mapChildren, mapVariables, occurrencesIn } from '../../expression/walk';
import {
  coefficientKey,
  coefficientValues,
  spelledOut,
  withAutoregression,
  type Sides,
} from '../../model/coefficients/expand';
import type { Specification } from '../../model/coefficients/specification';
import { interceptTerm } from '../formula/term-names';
import { hasParameter, isParameter, parameter, reading, slopesOf } from './parameters';
import { restrictionsOf, type Restriction } from './restrictions';

/** The error, in which each largest part without a coefficient is a variable whose name is its index in `parts`. */
interface Hoisted {
  error: Expression;
  parts: Expression[];
}

/** An equation as trees, with its time-series functions written out in lags. */
export interface Problem extends Sides {
  names: string[];
  /** `null` where none is stated. */
  starts: (number | null)[];
  /** How many of the last coefficients are the error's autoregression. */
  autoregressive: number;
  /** e: the left side less the right, and less what its own past explains. */
  error: Expression;
  hoisted: Hoisted;
  /** ∂e/∂b in the hoisted parts. */
  slopes: (Expression | undefined)[];
  isLinear: boolean;
  instruments: { text: string; expression: Expression }[];
  restrictions: Restriction[];
  outcome: string;
  terms: Record<string, string>;
}

const mostCoefficients = 500;

function checkNames(names: readonly string[]): void {
  const field = 'coefficients';
  if (names.length > mostCoefficients) throw new Refusal(`There are over ${mostCoefficients} coefficients.`, { field });
  const keys = names.map(coefficientKey);
  names.forEach((name, i) => {
    if (!isName(name.replace(/\(-?\d+\)$/, '')))
      throw new Refusal(`"${name}" cannot be a coefficient's name.`, { field });
    if (keys.indexOf(keys[i]) === i) return;
    throw new Refusal(`The coefficient ${name} is named twice: letter case is ignored.`, { field });
  });
}

/** What each coefficient multiplies as it was written, if that is what it multiplies once written out. */
function termsOf(
  names: readonly string[],
  written: Expression,
  expanded: Expression,
  expand: (node: Expression) => Expression,
) {
  const exact = slopesOf(expanded, names.length);
  const terms = slopesOf(written, names.length).flatMap((slope, j) => {
    if (!slope || !exact[j] || hasParameter(slope)) return [];
    const term = printExpression(expand(slope)) === printExpression(exact[j]) ? slope : exact[j];
    const isNegated = term.type === 'binary' && term.operator === '*' && printExpression(term.right) === '-1';
    const text = printExpression(isNegated ? negate(term.left) : term);
    return [[names[j], text === '1' ? interceptTerm : text.replace(/^-1\*/, '-')]];
  });
  return Object.fromEntries(terms);
}

function hoist(root: Expression): Hoisted {
  const varying = new Set<Expression>();
  function mark(node: Expression): boolean {
    const varies = node.type === 'variable' ? isParameter(node) : childrenOf(node).map(mark).includes(true);
    if (varies) varying.add(node);
    return varies;
  }
  mark(root);
  const parts: Expression[] = [];
  const replace = (node: Expression): Expression =>
    varying.has(node) ? mapChildren(node, replace) : variable(String(parts.push(node) - 1));
  return { error: replace(root), parts };
}

type Trees = Omit<Problem, 'starts'>;

function treesOf(specification: Specification, names: string[], periodsInYear: number): Trees {
  checkNames(names);
  const nodeOf = (name: string): Expression => parameter(names.indexOf(name));
  const unlagged = (node: Expression) => mapVariables(node, (term) => (isParameter(term) ? variable(term.name) : term));
  const expansion = newExpansion(periodsInYear);
  const expand = (node: Expression): Expression => unlagged(expandTimeSeries(node, expansion));

  const parsed = reading('The equation', 'equation', () => parseSides(specification.equation));
  const written = reading('The equation', 'equation', () => spelledOut(specification, nodeOf, parsed));
  const [left, right] = reading('The equation', 'equation', () => [written.left, written.right].map(expand));
  if (occurrencesIn(left).length === 0) throw new Refusal('The left side has no variable.', { field: 'equation' });
  const error = unlagged(binary('-', left, withAutoregression({ left, right }, specification.ar, nodeOf)));
  const hoisted = hoist(error);
  const slopes = slopesOf(hoisted.error, names.length);
  return {
    names,
    autoregressive: specification.ar.length,
    left,
    right,
    error,
    hoisted,
    slopes,
    isLinear: slopes.every((slope) => !slope || !hasParameter(slope)),
    instruments: specification.instruments.map((text, i) => ({
      text,
      expression: reading(`The instrument "${text}"`, `instruments.${i}`, () => expand(parseExpression(text))),
    })),
    restrictions: restrictionsOf(specification, names),
    outcome: specification.equation.split(/(?<![<>=!])=(?!=)/)[0].trim(),
    terms: termsOf(names, written.right, right, expand),
  };
}

/** The trees depend on neither the data, the sample nor the values, which are what changes between two estimates. */
const compiled = new RecentlyUsed<string, Trees>(2000);

export function problemOf(specification: Specification, periodsInYear: number): Problem {
  const starts = coefficientValues(specification);
  const names = [...starts.keys()];
  const { equation, ar, instruments, restrictions, distributedLags } = specification;
  const key = JSON.stringify([periodsInYear, equation, names, ar, instruments, restrictions, distributedLags]);
  const trees = compiled.get(key) ?? compiled.set(key, treesOf(specification, names, periodsInYear));
  return { ...trees, starts: [...starts.values()] };
}
