/**
 * Writes R's terms out in the model language, with the numbers and dummies that these data give them. A model made from
 * the estimate so treats later data in the same way.
 */
import { firstFree } from '../../../common/first-free';
import { Refusal } from '../../../common/refusal';
import { byCodePoint, listInWords } from '../../../common/words';
import { levelsOf, lookUpColumn } from '../../../data/columns';
import { readColumn } from '../../../data/compute';
import { periodsPerYear } from '../../../data/period';
import type { Column, Table } from '../../../data/table';
import { evaluateColumns } from '../../../expression/evaluate-columns';
import { nameFor } from '../../../expression/names';
import { parseExpression } from '../../../expression/parse';
import { printExpression } from '../../../expression/print';
import { orthogonalPolynomial, standardised } from '../../../expression/r-fitted';
import { expandTimeSeries, newExpansion } from '../../../expression/time-series';
import { binary, call, compare, number, variable } from '../../../expression/tree';
import type { CallNode, ComparisonOperator, Expression } from '../../../expression/tree';
import { mapChildren, occurrencesIn, shift } from '../../../expression/walk';
import { seriesIn } from '../../../model/frames';
import { seriesOfTable } from '../../../model/wide-table';
import { absent, hasRTerms, RTermParser, textOf, usageOf } from './parser';

/** One of the columns that a term gives. `level` tells it from the others. */
interface Part {
  level: string;
  expression: Expression;
}

const highestDegree = 10;
const mostLevels = 100;

export const givesSeveral = (node: Expression): node is CallNode =>
  node.type === 'call' && ['poly', 'relevel', 'factor'].includes(node.name);

export class RTermWriter {
  /** Each term as it was typed, by how it is printed once it is written out. */
  readonly labels = new Map<string, string>();
  private readonly typed = new Map<Expression, string>();
  private readonly dummies = new Map<string, string>();

  /** `table` has its periods in its first column. It gains a column for each dummy. */
  constructor(public table: Table) {}

  /** The two sides of an equation, or else the one expression. */
  parse(text: string, isEquation = false): Expression[] {
    const parser = new RTermParser(text);
    const sides = isEquation ? [parser.upTo('='), parser.upTo()] : [parser.upTo()];
    for (const [node, typed] of parser.typed) this.typed.set(node, typed);
    return sides;
  }

  /** A text that is one series. */
  expression(text: string): Expression {
    return hasRTerms(text) ? this.single(this.parse(text)[0]) : parseExpression(text);
  }

  /** `inner` writes out what is not one of R's terms, where a caller has more to do there. */
  single(node: Expression, inner = (child: Expression) => this.single(child)): Expression {
    const typed = this.typed.get(node);
    if (textOf(node) !== undefined)
      throw new Refusal(`The text "${textOf(node)}" can only be compared with a column, as in regime == "war".`);
    if (typed === undefined) return mapChildren(node, inner);
    if (node.type === 'call' && node.name === 'offset') return inner(node.args[0]);
    if (givesSeveral(node))
      throw new Refusal(`${typed} gives several series. Multiply it by a coefficient alone, as in b*${typed}.`);
    return this.labelled(this.writtenOut(node), typed);
  }

  /** The first level of a column of text is its base, and gets no dummy. */
  parts(node: CallNode): Part[] {
    const parts = node.name === 'poly' ? this.powers(node) : this.levels(node);
    return parts.map((part) => ({
      ...part,
      expression: this.labelled(part.expression, `${this.typed.get(node)}${part.level}`),
    }));
  }

  private labelled(expression: Expression, label: string): Expression {
    const column = this.columnOf(expression);
    if (!column || [...this.dummies.values()].includes(column.name))
      this.labels.set(printExpression(expression), label);
    return expression;
  }

  private writtenOut(node: Expression): Expression {
    if (node.type === 'comparison') {
      const [subject, level, extra] = node.operands;
      if (extra || textOf(level) === undefined)
        throw new Refusal('Write a comparison with a text like regime == "war".');
      return this.condition(subject, node.operators[0], level);
    }
    const { name, args } = node as CallNode;
    const [subject, ...rest] = args;
    if (name === 'in') {
      const tests = rest.map((member) => this.condition(subject, '==', member));
      return tests.length === 1 ? tests[0] : call('MAX', ...tests);
    }
    const flags = rest.map((flag) => (flag === absent ? number(1) : flag));
    if (flags.some((flag) => flag.type !== 'number' || ![0, 1].includes(flag.value)))
      throw new Refusal(`Write ${usageOf(name)}. For other numbers, write (x - a)/b.`);
    const x = this.single(subject);
    return standardised([x, ...flags], this.valuesOf(x));
  }

  private columnOf(node: Expression): Column | undefined {
    if (node.type !== 'variable') return undefined;
    return lookUpColumn(this.table, node.name) ?? this.table.columns.find(({ name }) => nameFor(name) === node.name);
  }

  /** A condition on the periods is written by the calendar, so that it holds beyond the data too. */
  private condition(subject: Expression, operator: ComparisonOperator, member: Expression): Expression {
    const column = this.columnOf(subject);
    const level = textOf(member) ?? printExpression(member);
    const offset = subject.type === 'variable' ? subject.offset : 0;
    if (operator === '!=') return binary('-', number(1), this.condition(subject, '==', member));
    if (column === this.table.columns[0] && operator === '==' && /^\d+([QM]\d\d?)?$/i.test(level))
      return shift(parseExpression(`@DURING("${level}")`), offset);
    if (column && (column.type !== 'number' || textOf(member) !== undefined))
      return variable(this.dummy(column, level, operator === '==' ? undefined : operator), offset);
    if (textOf(member) !== undefined) throw new Refusal(`${printExpression(subject)} is not a column of the data.`);
    return compare(operator, this.single(subject), member);
  }

  private dummy(column: Column, level: string, relation?: '<' | '<=' | '>' | '>='): string {
    const words = { '<': 'before', '<=': 'until', '>': 'after', '>=': 'from', is: 'is' }[relation ?? 'is'];
    const description = `${column.name} ${words} ${level}`;
    const known = this.dummies.get(description);
    if (known) return known;
    const values = readColumn(this.table, { ...variable(column.name), level, relation });
    if (!relation && !values.includes(1)) {
      const held = listInWords(levelsOf(column).labels, 8);
      throw new Refusal(`The column "${column.name}" does not hold "${level}". It has ${held}.`);
    }
    const stem = nameFor(description);
    const name = firstFree(
      stem,
      (n) => `${stem}_${n}`,
      (taken) => !!this.columnOf(variable(taken)),
    );
    this.table = { ...this.table, columns: [...this.table.columns, { name, type: 'number', description, values }] };
    this.dummies.set(description, name);
    return name;
  }

  /** In all the rows, as R takes them, and not in the sample alone. */
  private valuesOf(node: Expression): Float64Array {
    const names = new Set(occurrencesIn(node).map(({ name }) => name));
    const { frame } = seriesOfTable(this.table, (name) => names.has(name));
    const { length, frequency } = frame.timeline;
    const expanded = expandTimeSeries(node, newExpansion(periodsPerYear[frequency]));
    const { values } = evaluateColumns(expanded, length, ({ name, offset }) => {
      const all = seriesIn(frame, name);
      if (!all) throw new Refusal(`${name} is not in the data. Check its spelling.`, { variable: name });
      return all.map((_, t) => all[t + offset] ?? NaN);
    });
    return values.filter(Number.isFinite);
  }

  private powers({ args: [subject, given, raw] }: CallNode): Part[] {
    const degree = given === absent ? 1 : given.type === 'number' ? given.value : NaN;
    if (!Number.isInteger(degree) || degree < 1 || degree > highestDegree || raw.type !== 'number')
      throw new Refusal(`Write ${usageOf('poly')}, with a degree from 1 to ${highestDegree}.`);
    const x = this.single(subject);
    const values = raw.value ? undefined : this.valuesOf(x);
    return Array.from({ length: degree }, (_, j) => {
      const power = number(j + 1);
      const plain = j === 0 ? x : binary('**', x, power);
      return { level: String(j + 1), expression: values ? orthogonalPolynomial([x, power], values) : plain };
    });
  }

  private levels({ name, args: [given, ref] }: CallNode): Part[] {
    const subject = given.type === 'call' && given.name === 'factor' ? given.args[0] : given;
    const column = this.columnOf(subject);
    if (!column || ref === absent) throw new Refusal(`Write ${usageOf(name)}, with a column of the data.`);
    const { labels } = levelsOf(column);
    const sorted = column.type === 'text' ? labels.toSorted(byCodePoint) : labels;
    const base = ref ? (textOf(ref) ?? printExpression(ref)) : sorted[0];
    if (!sorted.includes(base))
      throw new Refusal(`The column "${column.name}" does not hold "${base}". It has ${listInWords(sorted, 8)}.`);
    if (sorted.length < 2 || sorted.length > mostLevels)
      throw new Refusal(`For dummies, the column "${column.name}" needs from 2 to ${mostLevels} different values.`);
    const member = (level: string) => (column.type === 'number' ? number(Number(level)) : variable(`"${level}`));
    return sorted
      .filter((level) => level !== base)
      .map((level) => ({ level, expression: this.condition(subject, '==', member(level)) }));
  }
}
