import { Refusal } from '../../common/refusal';
import { binary, call, negate, number, variable, type Expression } from '../../expression/tree';
import { mapChildren, mapVariables, measure } from '../../expression/walk';
import { addFactorName } from '../../model/companions';
import { printEquations, type Equation } from '../../model/equation';
import type { Model } from '../../model/model';
import { aliasesOf } from './pcim-names';

const [zero, one, two] = [number(0), number(1), number(2)];

/** These are written out with their argument repeated, so that nested ones grow without bound. */
const repeating = new Set(['SINH', 'ASINH', 'LOGIT']);
const largestRepeated = 5000;

function inverseSinh(x: Expression): Expression {
  // Taken on the positive side, where the sum inside the logarithm keeps its digits.
  const sign = binary(
    '-',
    one,
    binary('*', two, call('FLOAT', { type: 'comparison', operators: ['<'], operands: [x, zero] })),
  );
  const root = call('SQRT', binary('+', binary('**', x, two), one));
  return binary('*', sign, call('LOG', binary('+', binary('*', sign, x), root)));
}

/** Rewrites what ModelFlow lacks or gets wrong. Its comparisons are Booleans, and its LOGIT forgets brackets. */
function forModelFlow(tree: Expression): Expression {
  if (tree.type === 'comparison') return call('FLOAT', mapChildren(tree, forModelFlow));
  if (tree.type !== 'call') return mapChildren(tree, forModelFlow);
  const takesComparison = tree.name === 'RECODE' || tree.name === 'FLOAT';
  const args = tree.args.map((arg, i) =>
    takesComparison && i === 0 && arg.type === 'comparison' ? mapChildren(arg, forModelFlow) : forModelFlow(arg),
  );
  const [x] = args;
  if (repeating.has(tree.name) && measure(x).size > largestRepeated) {
    throw new Refusal(
      `${tree.name} holds too much to be written for ModelFlow. Give its argument an equation of its own.`,
    );
  }
  if (tree.name === 'SINH') return binary('/', binary('-', call('EXP', x), call('EXP', negate(x))), two);
  if (tree.name === 'ASINH') return inverseSinh(x);
  if (tree.name === 'ERF')
    return binary('-', binary('*', two, call('NORM.CDF', binary('*', number(Math.SQRT2), x))), one);
  if (tree.name === 'LOGIT') return call('LOG', binary('/', x, binary('-', one, x)));
  return { ...tree, args };
}

/** ModelFlow wants an add-factor equation for every fixable variable or for none. This one changes nothing. */
const idleAddFactor = (name: string): Equation => ({
  variable: addFactorName(name),
  right: variable(addFactorName(name)),
  flags: ['CALC_ADD_FACTOR'],
});

export function idleAddFactors(model: Model): Equation[] {
  if (model.addFactorEquations.size === 0) return [];
  return [...model.fixable].filter((name) => !model.addFactorEquations.has(addFactorName(name))).map(idleAddFactor);
}

export function equationsForModelFlow(model: Model): string {
  const aliases = aliasesOf(model);
  const rename = (name: string): string => aliases.get(name) ?? name;
  const equations = [...model.equations.values(), ...model.addFactorEquations.values(), ...idleAddFactors(model)];
  return printEquations(
    equations.map(({ variable: name, right, flags, label }) => ({
      variable: rename(name),
      right: mapVariables(forModelFlow(right), (term) => variable(rename(term.name), term.offset)),
      flags,
      label: flags.length > 0 ? undefined : label,
    })),
  );
}
