import { Refusal } from '../../common/refusal';
import { cholesky, type Cholesky } from '../../numeric/cholesky';
import { entryOf, matrixOf } from '../../numeric/matrix';
import type { CrossProducts } from './cross-products';
import type { Sample } from './sample';

/** Factors the cross-products of some variables. Rounding in the means and in the elimination sets what counts as zero. */
function factorOf({ within, rawSquares }: CrossProducts, variables: readonly number[]): Cholesky {
  const chosen = matrixOf(variables.length, variables.length, (i, j) => entryOf(within, variables[i], variables[j]));
  return cholesky(chosen, (i) => Math.max(1e-16 * rawSquares[variables[i]], 1e-12 * entryOf(chosen, i, i)));
}

/** Says which of the user's terms is to blame, by putting all that the user did not write first. */
function refusalFor(products: CrossProducts, { design, terms, indicators }: Sample): Refusal {
  const [lagged, response] = [terms.length, terms.length + 1];
  const written = design.columns.map((_, term) => term);
  const dummies = indicators.map((_, place) => written.length + place);
  const explains = (others: number[], variable: number): boolean =>
    factorOf(products, [...others, variable]).dependent.includes(others.length);
  const outcome = design.response.name;

  if (factorOf(products, dummies).dependent.length > 0) {
    return new Refusal(
      'The time indicators are collinear, because no unit links the earlier waves to the later ones. Filter to one span of waves, or leave the indicators out.',
      { field: 'timeIndicators' },
    );
  }
  if (explains(dummies, lagged)) {
    const fault = explains([], lagged) ? 'does not vary within any unit' : 'is collinear with the time indicators';
    return new Refusal(`The lag of the outcome ${outcome} ${fault}. Choose another outcome.`, { field: 'formula' });
  }
  const order = [...dummies, lagged, ...written, response];
  const culprit = order[factorOf(products, order).dependent[0]] ?? response;
  if (culprit === response) {
    return new Refusal(
      `The terms and the lagged outcome give a perfect fit of ${outcome}, so there is no error to estimate. Remove any term that is computed from the outcome.`,
      { field: 'formula' },
    );
  }
  const faults: [others: number[], fault: string][] = [
    [[], 'does not vary within any unit, so the unit effects absorb it'],
    [[lagged], 'is collinear with the lagged outcome, which is already in the model'],
    [dummies, 'is collinear with the time indicators'],
    [written.slice(0, culprit), 'is collinear with the terms before it'],
  ];
  const fault =
    faults.find(([others]) => explains(others, culprit))?.[1] ??
    `is collinear with the other terms${dummies.length > 0 ? ', the time indicators' : ''} and the lagged outcome together`;
  return new Refusal(`The term ${terms[culprit]} ${fault}. Remove it from the formula.`, {
    field: 'formula',
    variable: terms[culprit],
  });
}

/** The Cholesky factor in the order of terms, lagged outcome and response, if the data tell them all apart. */
export function identifiedFactor(products: CrossProducts, sample: Sample): Cholesky {
  const factor = factorOf(products, [...products.rawSquares.keys()]);
  if (factor.dependent.length > 0) throw refusalFor(products, sample);
  return factor;
}
