/**
 * Turns syntax trees into WebAssembly, with the values that `evaluate` gives. The code holds only numbers, offsets
 * and instructions: no text of a model reaches it.
 */
import { evaluate } from '../../../expression/evaluate';
import {
  call,
  type BinaryNode,
  type CallNode,
  type ComparisonNode,
  type Expression,
  type VariableNode,
} from '../../../expression/tree';
import { childrenOf } from '../../../expression/walk';
import { opcodes as op } from '../../../numeric/wasm/instructions';
import { Bytes, compileModule, type Import, type Module, type Routine } from '../../../numeric/wasm/module';
import { importedFunction } from './functions';

/** Statements on the values from the address `row` on, and a working array. Gives NaN unless all results are finite. */
export type Kernel = (row: number, work: number) => number;

/** An entry of the working array, as a term. No variable has the empty name. */
export const workEntry = (index: number): VariableNode => ({ type: 'variable', name: '', offset: index });

const [row, work, check, firstTemporary] = [0, 1, 2, 3];

/** The optimiser's time and memory grow faster than a routine's length. */
const bytesToARoutine = 8000;

const direct = new Map([
  ['ABS', op.abs],
  ['SQRT', op.sqrt],
]);
const folded = new Map([
  ['MAX', op.max],
  ['MIN', op.min],
  ['SUM_EXCEL', op['+']],
]);

const isNumber = (node: Expression): boolean =>
  node.type === 'number' || (node.type !== 'variable' && childrenOf(node).every(isNumber));

export class KernelWriter {
  private readonly imports: Import[] = [];
  private readonly importIndexes = new Map<string, number>();
  private readonly routines: Routine[] = [];
  private readonly kernels: { name: string; end: number }[] = [];
  private code = new Bytes();
  private nextTemporary = firstTemporary;
  private mostTemporaries = 0;
  /** The parts that the statement at hand uses again, each with its local once it has been computed. */
  private readonly shared = new Map<Expression, number | undefined>();

  /** `indexOf` gives a term's place among the values. */
  constructor(private readonly indexOf: (term: VariableNode) => number) {}

  /** Writes a kernel with one statement for each item. */
  kernel<Item>(name: string, items: readonly Item[], statement: (item: Item, i: number) => void): this {
    items.forEach((item, i) => {
      statement(item, i);
      this.mostTemporaries = Math.max(this.mostTemporaries, this.nextTemporary - firstTemporary);
      this.nextTemporary = firstTemporary;
      if (this.shared.size > 0) this.shared.clear();
      if (this.code.length > bytesToARoutine || i === items.length - 1) this.closeRoutine();
    });
    this.kernels.push({ name, end: this.routines.length });
    return this;
  }

  compile<Name extends string>(): Module<Record<Name, Kernel>> {
    const drivers = this.kernels.map(({ name, end }, k): Routine => {
      const body = new Bytes().byte(op.constant).float(0);
      for (let i = this.kernels[k - 1]?.end ?? 0; i < end; i++) {
        body
          .append([op.get, row, op.get, work, op.call])
          .unsigned(this.imports.length + i)
          .byte(op['+']);
      }
      return { name, parameters: ['int', 'int'], result: 'float', locals: [], body: body.view() };
    });
    return compileModule([...this.routines, ...drivers], this.imports);
  }

  /** Stores what `write` computes. Unless it is `unchecked`, it counts towards the kernel's result. */
  assign(target: VariableNode, write: () => void, unchecked = false): void {
    this.code.byte(op.get).byte(target.name === '' ? work : row);
    write();
    const result = unchecked ? undefined : this.keep();
    this.access(op.store, target);
    if (result === undefined) return;
    this.get(result).get(result).emit(op['-']).get(check).emit(op['+']).emit(op.set).emit(check);
  }

  /** Runs the statements of `write` unless the term is zero. */
  unlessZero(term: VariableNode, write: () => void): void {
    this.value(term).constant(0).emit(op['!=']).emit(op.if).emit(0x40);
    write();
    this.emit(op.end);
  }

  /** Mixes `fixed` into the value just computed, by the share `share`. At 0 or 1 the other side need not be defined. */
  blend(share: VariableNode, fixed: Expression): void {
    const free = this.keep(op.set);
    this.unlessZero(share, () => this.get(free).value(share).value(fixed).call('blend', 3).local(op.set, free));
    this.get(free);
  }

  /** Lets the statement compute only once each part that these trees share. */
  share(roots: readonly Expression[]): void {
    const seen = new Set<Expression>();
    const visit = (node: Expression): void => {
      if (node.type === 'number' || node.type === 'variable') return;
      if (seen.has(node)) return void this.shared.set(node, undefined);
      seen.add(node);
      childrenOf(node).forEach(visit);
    };
    roots.forEach(visit);
  }

  emit(opcode: number): this {
    this.code.byte(opcode);
    return this;
  }

  value(node: Expression): this {
    if (node.type === 'variable') return this.get(node.name === '' ? work : row).access(op.load, node);
    if (node.type === 'number') return this.constant(node.value);
    const isShared = this.shared.size > 0 && this.shared.has(node);
    const known = isShared ? this.shared.get(node) : undefined;
    if (known !== undefined) return this.get(known);
    if (node.type === 'binary') this.operation(node);
    else if (node.type === 'negation') this.value(node.operand).emit(op.negate);
    else if (node.type === 'call') this.application(node);
    else this.comparison(node);
    if (isShared) this.shared.set(node, this.keep());
    return this;
  }

  private operation({ operator, left, right }: BinaryNode): void {
    this.value(left);
    if (operator === '**') {
      if (right.type !== 'number' || right.value !== 2) return void this.value(right).call('**', 2);
      const square = this.get(this.keep()).emit(op['*']).keep();
      return void this.get(square).constant(0).emit(op['*']).emit(op['+']);
    }
    this.value(right);
    // An infinity can vanish again, as in 1/(1/0). NaN cannot.
    if (operator === '/' && !(right.type === 'number' && right.value !== 0)) {
      const divisor = this.keep();
      this.constant(NaN).get(divisor).constant(0).emit(op['!=']).emit(op.select);
    }
    this.emit(op[operator]);
  }

  /** The product of its links, each 1, 0 or NaN. */
  private comparison({ operators, operands }: ComparisonNode): void {
    const sides = operands.map((side) => this.value(side).keep(op.set));
    operators.forEach((operator, i) => {
      this.get(sides[i])
        .get(sides[i + 1])
        .emit(op[operator])
        .emit(op.fromInt);
      this.unlessMissing(sides[i]).unlessMissing(sides[i + 1]);
      if (i > 0) this.emit(op['*']);
    });
  }

  private application({ name, args }: CallNode): void {
    if (name === 'RECODE') {
      // Nothing traps, so the branch that is not taken may be computed and thrown away.
      const condition = this.value(args[1]).value(args[2]).value(args[0]).keep();
      return void this.constant(0).emit(op['!=']).emit(op.select).unlessMissing(condition);
    }
    if (args.every(isNumber)) return void this.constant(evaluate(call(name, ...args), () => NaN));
    const [single, fold] = [direct.get(name), folded.get(name)];
    for (let i = 0; i < args.length; i++) {
      this.value(args[i]);
      if (fold && i > 0) this.emit(fold);
    }
    if (single) this.emit(single);
    else if (!fold && name !== 'FLOAT') this.call(name, args.length);
  }

  /** Replaces the value just computed by NaN, if the local holds NaN. */
  private unlessMissing(local: number): this {
    return this.get(local).get(local).get(local).emit(op['==']).emit(op.select);
  }

  private call(name: string, arity: number): this {
    const key = arity === 1 ? name : `${name} ${arity}`;
    const index = this.importIndexes.get(key) ?? this.imports.push({ arity, apply: importedFunction(name) }) - 1;
    this.importIndexes.set(key, index);
    return this.local(op.call, index);
  }

  private constant(value: number): this {
    this.code.byte(op.constant).float(value);
    return this;
  }

  private access(opcode: number, term: VariableNode): this {
    const index = term.name === '' ? term.offset : this.indexOf(term);
    this.code
      .byte(opcode)
      .byte(3)
      .unsigned(8 * index);
    return this;
  }

  private local(opcode: number, index: number): this {
    this.code.byte(opcode).unsigned(index);
    return this;
  }

  private get(local: number): this {
    return this.local(op.get, local);
  }

  /** Gives a new local that holds the value just computed. With `set`, the value leaves the stack. */
  private keep(opcode = op.tee): number {
    this.local(opcode, this.nextTemporary);
    return this.nextTemporary++;
  }

  private closeRoutine(): void {
    const locals = new Array(1 + this.mostTemporaries).fill('float');
    this.routines.push({ parameters: ['int', 'int'], result: 'float', locals, body: this.get(check).code.view() });
    [this.code, this.mostTemporaries] = [new Bytes(), 0];
  }
}
