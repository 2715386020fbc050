import { binary, call, negate, number, type BinaryNode, type Expression } from './tree';
import { occurrencesIn } from './walk';

const inverses = new Map([
  ['LOG', 'EXP'],
  ['EXP', 'LOG'],
  ['LOGIT', 'LOGIT_INVERSE'],
  ['LOGIT_INVERSE', 'LOGIT'],
  ['SINH', 'ASINH'],
  ['ASINH', 'SINH'],
]);

export const timesUnlagged = (node: Expression, name: string): number =>
  occurrencesIn(node).filter((term) => term.name === name && term.offset === 0).length;

const logarithmOf = (node: Expression): Expression | undefined =>
  node.type === 'call' && node.name === 'LOG' ? node.args[0] : undefined;

type Sides = [left: Expression, right: Expression];

function undoOperation({ operator, left, right }: BinaryNode, value: Expression, inLeft: boolean): Sides {
  switch (operator) {
    case '+':
      return inLeft ? [left, binary('-', value, right)] : [right, binary('-', value, left)];
    case '-': {
      if (!inLeft) return [right, binary('-', left, value)];
      // As a growth factor, DLOG also serves a series that is zero or negative.
      const [now, before] = [logarithmOf(left), logarithmOf(right)];
      return now && before ? [now, binary('*', before, call('EXP', value))] : [left, binary('+', right, value)];
    }
    case '*':
      return inLeft ? [left, binary('/', value, right)] : [right, binary('/', value, left)];
    case '/':
      return inLeft ? [left, binary('*', right, value)] : [right, binary('/', left, value)];
    case '**':
      return inLeft
        ? [left, binary('**', value, binary('/', number(1), right))]
        : [right, binary('/', call('LOG', value), call('LOG', left))];
  }
}

/**
 * Solves left = right for a variable that occurs once, unlagged, on the left, by undoing each operation on
 * the way down to it. Gives nothing if one has no inverse.
 */
export function isolate(name: string, left: Expression, right: Expression): Expression | undefined {
  switch (left.type) {
    case 'variable':
      return right;
    case 'negation':
      return isolate(name, left.operand, negate(right));
    case 'binary':
      return isolate(name, ...undoOperation(left, right, timesUnlagged(left.left, name) > 0));
    case 'call': {
      if (left.name === 'SQRT') return isolate(name, left.args[0], binary('**', right, number(2)));
      const inverse = inverses.get(left.name);
      return inverse ? isolate(name, left.args[0], call(inverse, right)) : undefined;
    }
    default:
      return undefined;
  }
}
