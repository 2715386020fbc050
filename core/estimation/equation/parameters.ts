/** In the trees that are fitted, a coefficient is a variable whose name no series can have. */
import { Refusal } from '../../common/refusal';
import { remembered } from '../../common/remembered';
import { listInWords } from '../../common/words';
import { gradient } from '../../expression/derivative';
import { evaluate } from '../../expression/evaluate';
import { termKey } from '../../expression/print';
import { variable, type Expression, type VariableNode } from '../../expression/tree';
import { mapVariables, occurrencesIn } from '../../expression/walk';
import { coefficientKey } from '../../model/coefficients/expand';

export const parameter = (index: number): VariableNode => variable(`#${index}`);

export const isParameter = ({ name }: { name: string }): boolean => name[0] === '#';

/** Read from its digits, since this is asked at each node of each evaluation. */
export function indexOfParameter({ name }: { name: string }): number {
  let index = 0;
  for (let i = 1; i < name.length; i++) index = 10 * index + name.charCodeAt(i) - 48;
  return index;
}

export const hasParameter = (node: Expression): boolean => occurrencesIn(node).some(isParameter);

const slopesByIndex = remembered((node: Expression) => {
  const slopes: (Expression | undefined)[] = [];
  for (const { term, slope } of gradient(node, isParameter).values()) slopes[indexOfParameter(term)] = slope;
  return slopes;
});

/** The derivative in each of `count` coefficients. There is none in one that makes no difference. */
export function slopesOf(node: Expression, count: number): (Expression | undefined)[] {
  const slopes = slopesByIndex(node);
  return Array.from({ length: count }, (_, index) => slopes[index]);
}

/** Of a function of the coefficients alone. */
export const valueAt = (node: Expression, at: Float64Array): number =>
  evaluate(node, (name) => at[indexOfParameter({ name })]);

export function valueAndGradient(node: Expression, at: Float64Array): { value: number; slopes: Float64Array } {
  const slopes = new Float64Array(at.length);
  slopesByIndex(node).forEach((slope, index) => (slopes[index] = slope ? valueAt(slope, at) : 0));
  return { value: valueAt(node, at), slopes };
}

/** For a restriction or a function, in which every name must be a coefficient's. */
export function inParameters(node: Expression, names: readonly string[]): Expression {
  const keys = names.map(coefficientKey);
  return mapVariables(node, (term) => {
    const index = keys.indexOf(termKey(term));
    if (index >= 0) return parameter(index);
    throw new Refusal(`${termKey(term)} is not a coefficient. Those are ${listInWords(names, 12)}.`);
  });
}

/** Says in a refusal which of the user's texts it is about. */
export function reading<Value>(subject: string, field: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${subject} cannot be read. ${error.message}`, { ...error.culprit, field });
  }
}
