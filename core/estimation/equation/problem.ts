import { Refusal } from '../../common/refusal';
import { isName } from '../../expression/names';
import { parseExpression, parseSides } from '../../expression/parse';
import { printExpression } from '../../expression/print';
import { expandTimeSeries, newExpansion } from '../../expression/time-series';
import { binary, negate, variable, type Expression } from '../../expression/tree';
import { mapVariables, occurrencesIn } from '../../expression/walk';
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

/** An equation as trees, with its time-series functions written out in lags. */
export interface Problem extends Sides {
  names: string[];
  /** `null` where none is stated. */
  starts: (number | null)[];
  /** How many of the last coefficients are the error's autoregression. */
  autoregressive: number;
  /** e: the left side less the right, and less what its own past explains. */
  error: Expression;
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

export function problemOf(specification: Specification, periodsInYear: number): Problem {
  const starts = coefficientValues(specification);
  const names = [...starts.keys()];
  checkNames(names);
  const nodeOf = (name: string): Expression => parameter(names.indexOf(name));
  const unlagged = (node: Expression) => mapVariables(node, (term) => (isParameter(term) ? variable(term.name) : term));
  const expansion = newExpansion(periodsInYear);
  const expand = (node: Expression): Expression => unlagged(expandTimeSeries(node, expansion));

  const parsed = reading('The equation', 'equation', () => parseSides(specification.equation));
  const written = reading('The equation', 'equation', () => spelledOut(specification, nodeOf, parsed));
  const [left, right] = reading('The equation', 'equation', () => [written.left, written.right].map(expand));
  if (occurrencesIn(left).length === 0) throw new Refusal('The left side has no variable.', { field: 'equation' });
  return {
    names,
    starts: [...starts.values()],
    autoregressive: specification.ar.length,
    left,
    right,
    error: unlagged(binary('-', left, withAutoregression({ left, right }, specification.ar, nodeOf))),
    instruments: specification.instruments.map((text, i) => ({
      text,
      expression: reading(`The instrument "${text}"`, `instruments.${i}`, () => expand(parseExpression(text))),
    })),
    restrictions: restrictionsOf(specification, names),
    outcome: specification.equation.split(/(?<![<>=!])=(?!=)/)[0].trim(),
    terms: termsOf(names, written.right, right, expand),
  };
}
