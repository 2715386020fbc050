/**
 * Turns syntax trees into JavaScript. The code holds only numbers, array indexes and the fixed words of this
 * file: no text of a model reaches `new Function`. It gives the same values as `evaluate`.
 */
import { compare } from '../../expression/evaluate';
import { valueFunctions } from '../../expression/functions';
import {
  variable,
  type CallNode,
  type ComparisonNode,
  type ComparisonOperator,
  type Expression,
  type VariableNode,
} from '../../expression/tree';
import { childrenOf } from '../../expression/walk';
import { fixSwitchName, fixValueName } from '../companions';
import { unfixedPart, type Equation } from '../equation';
import { linkKernel, type Kernel } from './kernel';

type Helper = (...args: number[]) => number;

const builtIn = new Map([
  ['ABS', 'Math.abs'],
  ['SQRT', 'Math.sqrt'],
  ['TANH', 'Math.tanh'],
  ['ASINH', 'Math.asinh'],
  ['MAX', 'Math.max'],
  ['MIN', 'Math.min'],
  ['FLOAT', ''],
]);

const againstZero: Record<ComparisonOperator, string> = {
  '<': '<0',
  '<=': '<=0',
  '>': '>0',
  '>=': '>=0',
  '==': '===0',
  '!=': '!==0',
};

/** As `unlessOverflow`. */
const finite = (code: string): string => `(t=${code},t+t*0)`;

interface Hoisting {
  /** The terms that change from one sweep to the next. */
  varies(term: VariableNode): boolean;
  /** The first index of `w` that is free for what does not. */
  from: number;
}

export class Generator {
  private readonly helpers: Helper[] = [];
  private readonly hoisted = new Map<string, number>();
  private readonly varying = new Map<Expression, boolean>();

  /** With `hoisting`, parts that stay the same within a period are computed once, by `preparation`. */
  constructor(
    private readonly address: (term: VariableNode) => string,
    private readonly hoisting?: Hoisting,
  ) {}

  /** Where a variable is fixed its own equation is skipped, and where it is not its fix value is not read. */
  rightSide(equation: Equation): string {
    const unfixed = unfixedPart(equation);
    if (!unfixed) return this.expression(equation.right);
    const [dummy, fixed] = [fixSwitchName, fixValueName].map((nameOf) =>
      this.address(variable(nameOf(equation.variable))),
    );
    return `((d=${dummy})===1?${fixed}:(t=${this.expression(unfixed)},d===0?t:t*(1-d)+${fixed}*d))`;
  }

  expression(node: Expression): string {
    if (!this.hoisting || this.varies(node)) return this.write(node, (child) => this.expression(child));
    const plain = (inner: Expression): string => this.write(inner, plain);
    const code = plain(node);
    if (childrenOf(node.type === 'negation' ? node.operand : node).length === 0) return code;
    const index = this.hoisted.get(code) ?? this.hoisting.from + this.hoisted.size;
    this.hoisted.set(code, index);
    return `w[${index}]`;
  }

  private varies(node: Expression): boolean {
    if (node.type === 'variable') return this.hoisting?.varies(node) ?? true;
    const known = this.varying.get(node) ?? childrenOf(node).some((child) => this.varies(child));
    this.varying.set(node, known);
    return known;
  }

  private write(node: Expression, code: (child: Expression) => string): string {
    switch (node.type) {
      case 'number':
        return `(${Number(node.value)})`;
      case 'variable':
        return this.address(node);
      case 'negation':
        return `(-${code(node.operand)})`;
      case 'comparison':
        return this.comparison(node, node.operands.map(code));
      case 'call':
        return this.call(node, node.args.map(code));
      case 'binary': {
        const [left, right] = [code(node.left), code(node.right)];
        if (node.operator === '**') return finite(right === '(2)' ? `(t=${left},t*t)` : `Math.pow(${left},${right})`);
        // An infinity can vanish again, as in 1/(1/0). NaN cannot.
        if (node.operator === '/') return `(${left}/(${right}||NaN))`;
        return `(${left}${node.operator === '*' ? '*' : node.operator === '+' ? '+' : '-'}${right})`;
      }
    }
  }

  private comparison({ operators }: ComparisonNode, sides: string[]): string {
    if (operators.length > 1) return this.viaHelper((...values) => compare(operators, values), sides);
    return `((t=${sides[0]}-${sides[1]})!==t?NaN:t${againstZero[operators[0]]}?1:0)`;
  }

  private call({ name }: CallNode, args: string[]): string {
    if (name === 'LOG') return `Math.log(${args[0]}||NaN)`;
    if (name === 'EXP') return finite(`Math.exp(${args[0]})`);
    if (name === 'RECODE') return `((t=${args[0]})===0?${args[2]}:t===t?${args[1]}:NaN)`;
    const direct = builtIn.get(name);
    if (direct !== undefined) return `${direct}(${args.join(',')})`;
    const known = valueFunctions.get(name);
    if (!known) throw new Error(`${name} must be expanded before it is compiled.`);
    return this.viaHelper(known.apply, args);
  }

  private viaHelper(helper: Helper, args: string[]): string {
    if (!this.helpers.includes(helper)) this.helpers.push(helper);
    return `f${this.helpers.indexOf(helper)}(${args.join(',')})`;
  }

  link<Result>(code: string): Result {
    const names = this.helpers.map((_, i) => `f${i}`);
    return new Function(...names, `"use strict";return ${code}`)(...this.helpers);
  }

  kernel(statements: readonly string[]): Kernel {
    return linkKernel(statements, (code) => this.link(code));
  }

  /** Computes the hoisted parts of all that has been written so far. `workSize` is the length that `w` needs. */
  preparation(): { prepare: Kernel; workSize: number } {
    const statements = Array.from(this.hoisted, ([code, index]) => `w[${index}]=${code}`);
    return { prepare: this.kernel(statements), workSize: (this.hoisting?.from ?? 0) + this.hoisted.size };
  }
}

/** An equation's right side as a function of an array that holds each term at `indexOf` it. */
export function compileFunction(
  equation: Equation,
  indexOf: (term: VariableNode) => number,
): (values: Float64Array) => number {
  const generator = new Generator((term) => `v[${indexOf(term)}]`);
  return generator.link(`function(v){let t=0,d=0;return ${generator.rightSide(equation)}}`);
}
