import { firstFree } from '../../../common/first-free';
import { nameFor } from '../../../expression/names';
import { printExpression, termKey } from '../../../expression/print';
import { binary, variable, type Expression } from '../../../expression/tree';
import { coefficientKey } from '../../../model/coefficients/expand';
import { reading } from '../parameters';
import type { EquationResult } from '../result';
import { hasRTerms } from './parser';
import { givesSeveral, type RTermWriter } from './writer';

type WrittenOut = NonNullable<EquationResult['writtenOut']>;

/** The same in the model language alone, if it has R's terms. b·poly(x, 2) has the coefficients b_1 and b_2. */
export function withoutRTerms(given: WrittenOut, writer: RTermWriter): WrittenOut | undefined {
  if (![given.equation, ...given.instruments].some(hasRTerms)) return undefined;
  const names = new Map(Object.keys(given.coefficients).map((name) => [coefficientKey(name), name]));
  const taken = new Set(given.equation.toUpperCase().split(/[^\p{L}\d_]+/u));
  const families = new Map<string, string[]>();

  function memberOf(name: string, level: string): Expression {
    const stem = `${name.replace(/\W+/g, '')}_${nameFor(`_${level}`).replace(/^_/, '').toLowerCase()}`;
    const member = firstFree(
      stem,
      (n) => `${stem}_${n}`,
      (one) => taken.has(one.toUpperCase()),
    );
    taken.add(member.toUpperCase());
    families.set(name, [...(families.get(name) ?? []), member]);
    return variable(member);
  }

  function write(node: Expression): Expression {
    const factors = node.type === 'binary' && node.operator === '*' ? [node.left, node.right] : [];
    const [term, other] = [factors.find(givesSeveral), factors.find((factor) => !givesSeveral(factor))];
    const name = other?.type === 'variable' && names.get(termKey(other));
    if (!term || !name) return writer.single(node, write);
    return writer
      .parts(term)
      .map(({ level, expression }): Expression => binary('*', memberOf(name, level), expression))
      .reduce((sum, part) => binary('+', sum, part));
  }

  const equation = reading('The equation', 'equation', () =>
    writer.parse(given.equation, true).map(write).map(printExpression).join(' = '),
  );
  const instruments = given.instruments.flatMap((text, i) =>
    reading(`The instrument "${text}"`, `instruments.${i}`, () => {
      if (!hasRTerms(text)) return text;
      const [node] = writer.parse(text);
      const parts = givesSeveral(node) ? writer.parts(node).map((part) => part.expression) : [writer.single(node)];
      return parts.map(printExpression);
    }),
  );
  const coefficients = Object.entries(given.coefficients).flatMap(
    ([name, start]) => families.get(name)?.map((member) => [member, null]) ?? [[name, start]],
  );
  return { equation, instruments, coefficients: Object.fromEntries(coefficients) };
}

/** A text with each whole piece that has a label replaced by it. */
export function asTyped(text: string, labels: ReadonlyMap<string, string>): string {
  if (labels.size === 0) return text;
  const printed = [...labels.keys()].sort((a, b) => b.length - a.length).map((one) => one.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(String.raw`(?<![\w.])(?:${printed.join('|')})(?![\w.])`, 'g');
  return text.replace(pattern, (found) => labels.get(found) ?? found);
}
