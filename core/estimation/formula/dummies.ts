import { Refusal } from '../../common/refusal';
import { byCodePoint, listInWords } from '../../common/words';
import type { Levels } from '../../data/columns';
import { dummyOf, type LabelledExpression } from '../../expression/r-expression';
import { binary, compare, number } from '../../expression/tree';
import type { Component, FormulaTerm } from './formula';

const mostColumns = 5000;

/** A dummy for every level of a component, or nothing if it is a plain number. */
function dummiesOf(component: Component, levels: Levels | 'logical' | undefined): LabelledExpression[] | undefined {
  const { label, expression, categorical, base } = component;
  const bare = !label.startsWith('as.numeric(');
  if (bare && (levels === 'logical' || expression.type === 'comparison')) {
    return [
      { label: `${label}FALSE`, expression: binary('-', number(1), expression) },
      { label: `${label}TRUE`, expression },
    ];
  }
  if (!levels || levels === 'logical') return undefined;
  if (levels.labels.length < 2) {
    const holds = levels.labels.length === 0 ? 'no values' : `the single level "${levels.labels[0]}"`;
    throw new Refusal(`The column ${label} has ${holds}, so it gives no dummy. Remove it from the formula.`, {
      field: 'formula',
      variable: label,
    });
  }
  if (base !== undefined && !levels.labels.includes(base)) {
    throw new Refusal(`${label} names a level that the data lack. They have ${listInWords(levels.labels, 8)}.`, {
      field: 'formula',
    });
  }
  const sorted = categorical ? levels.labels : levels.labels.toSorted(byCodePoint);
  return sorted
    .toSorted((a, b) => Number(b === base) - Number(a === base))
    .map((level) => ({
      label: label + level,
      expression:
        expression.type === 'variable'
          ? dummyOf(expression.name, level, expression.offset)
          : compare('==', expression, number(Number(level))),
    }));
}

/**
 * The columns of each term, by R's rule: a component's first level is left out where the rest of its term is spanned
 * by an earlier term or by the intercept. Without an intercept, the first such component keeps all its levels.
 */
export function expandTerms(
  terms: FormulaTerm[],
  intercept: boolean,
  levelsOf: (component: Component) => Levels | 'logical' | undefined,
): (LabelledExpression & { term: string })[] {
  let constantSpanned = intercept;
  let count = 0;
  return terms.flatMap((term, place) => {
    const choices = term.components.map((component) => {
      if (component.powers) return component.powers;
      const dummies = dummiesOf(component, levelsOf(component));
      if (!dummies) return [component];
      const rest = term.components.filter((other) => other !== component);
      const spanned =
        rest.length === 0 ||
        terms.slice(0, place).some((earlier) => rest.every((other) => earlier.components.includes(other)));
      const hasBase = spanned && constantSpanned;
      constantSpanned = true;
      return hasBase ? dummies.slice(1) : dummies;
    });
    count += choices.reduce((size, choice) => size * choice.length, 1);
    if (count > mostColumns) {
      throw new Refusal(`With ${term.label} the formula gives more columns than the limit of ${mostColumns}.`, {
        field: 'formula',
      });
    }
    const products = choices.reduce((left: LabelledExpression[], right) =>
      right.flatMap((b) =>
        left.map((a) => ({ label: `${a.label}:${b.label}`, expression: binary('*', a.expression, b.expression) })),
      ),
    );
    return products.map(({ label, expression }) => ({ label, expression, term: term.label }));
  });
}
