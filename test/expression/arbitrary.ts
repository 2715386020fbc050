import fc from 'fast-check';
import { valueFunctions } from '../../core/expression/functions';
import { binary, call, negate, number, variable } from '../../core/expression/tree';

export const termKeys = ['A', 'A(-1)', 'B(+2)'];

export const termValues = fc.array(
  fc.integer({ min: -300, max: 300 }).map((n) => n / 97),
  { minLength: 3, maxLength: 3 },
);

const leaves = fc.constantFrom(variable('A'), variable('A', -1), variable('B', 2), number(0), number(0.3), number(2));

const calls = (inner) =>
  fc.constantFrom(...valueFunctions).chain(([name, { takes }]) => {
    const lengths = Array.isArray(takes)
      ? { minLength: takes[0], maxLength: takes.at(-1) }
      : { minLength: 2, maxLength: 3 };
    return fc.array(inner, lengths).map((args) => call(name, ...args));
  });

const comparisons = (inner) =>
  fc
    .tuple(
      inner,
      fc.array(fc.tuple(fc.constantFrom('<', '<=', '>', '>=', '==', '!='), inner), { minLength: 1, maxLength: 2 }),
    )
    .map(([first, rest]) => ({
      type: 'comparison',
      operators: rest.map(([operator]) => operator),
      operands: [first, ...rest.map(([, operand]) => operand)],
    }));

function ofDepth(depth) {
  if (depth === 0) return leaves;
  const inner = ofDepth(depth - 1);
  const operations = fc.tuple(fc.constantFrom('+', '-', '*', '/', '**'), inner, inner).map((parts) => binary(...parts));
  return fc.oneof(leaves, operations, operations, inner.map(negate), calls(inner), calls(inner), comparisons(inner));
}

export const expressions = ofDepth(3);
