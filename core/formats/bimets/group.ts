/** One BEHAVIORAL> or IDENTITY> with the statements under it. */
import { Refusal } from '../../common/refusal';
import { formatPeriod, periodsPerYear, type Frequency } from '../../data/period';
import { printExpression } from '../../expression/print';
import type { Expression } from '../../expression/tree';
import { occurrencesIn } from '../../expression/walk';
import type { Sides } from '../../model/coefficients/expand';
import { specificationFor, type Specification } from '../../model/coefficients/specification';
import { MdlParser, type Names } from './parser';
import type { Group, MdlStatement } from './statements';

export interface MdlEquation extends Sides {
  variable: string;
  condition?: Expression;
  /** An identity has none. */
  specification?: Specification;
}

const wordsOf = ({ lines }: MdlStatement): string[] =>
  lines
    .join(' ')
    .split(/[\s,]+/)
    .filter(Boolean);

export const printSides = ({ left, right }: Sides): string => `${printExpression(left)} = ${printExpression(right)}`;

function sidesIn(text: string, names: Names): Sides {
  const parser = new MdlParser(text, names);
  return { left: parser.upTo('='), right: parser.upTo() };
}

/** Until the data come, the frequency is not known, and the range waits for them. */
function sampleIn(words: string[], frequency: Frequency, hasData: boolean): Partial<Specification> {
  const [fromYear, from, toYear, to] = words.map(Number);
  if (words.length !== 4 || !words.every((word) => /^\d{1,4}$/.test(word)) || from < 1 || to < 1)
    throw new Refusal('Write the range like TSRANGE 1990 1 2019 4.');
  const perYear = periodsPerYear[frequency];
  if (!hasData) return {};
  if (Math.max(from, to) > perYear)
    throw new Refusal(`The data are ${frequency}, so a year has no period ${Math.max(from, to)}.`);
  return {
    start: formatPeriod(frequency, fromYear * perYear + from - 1),
    end: formatPeriod(frequency, toYear * perYear + to - 1),
  };
}

function declare(statement: MdlStatement, specification: Specification, names: Names): void {
  const { keyword, lines } = statement;
  if (keyword === 'RESTRICT') {
    const inRestriction = { ...names, lagsCoefficients: true };
    specification.restrictions.push(...lines.filter(Boolean).map((line) => printSides(sidesIn(line, inRestriction))));
  } else if (keyword === 'IV') {
    specification.instruments.push(printExpression(new MdlParser(lines.join(' '), names).upTo()));
  } else if (keyword === 'ERROR') {
    const [, order] = /^AUTO\(([1-9]\d?)\)$/i.exec(wordsOf(statement).join('')) ?? [];
    if (!order) throw new Refusal('Write the error like ERROR> AUTO(2).');
    specification.ar = Array.from({ length: Number(order) }, (_, i) => i + 1);
  } else if (keyword === 'PDL') {
    const [, name = '', degree, length, ends] =
      /^(\S+) (\d+) (\d+)((?: [NF])*)$/i.exec(wordsOf(statement).join(' ')) ?? [];
    if (!names.coefficients.has(name)) throw new Refusal('Write it like PDL> b 2 6 N F, with a coefficient of COEFF>.');
    const zero = (['first', 'last'] as const).filter((_, i) => ends.toUpperCase().includes('NF'[i]));
    specification.distributedLags[name] = { degree: Number(degree), length: Number(length), zero };
  }
}

const allowed = {
  identity: ['EQ', 'IF', 'STORE'],
  behavioural: ['EQ', 'TSRANGE', 'COEFF', 'RESTRICT', 'PDL', 'ERROR', 'IV', 'STORE'],
};

export function readGroup(
  [head, ...rest]: Group,
  nameOf: Names['variable'],
  { frequency, hasData }: { frequency: Frequency; hasData: boolean },
): MdlEquation {
  const at = <Value>({ line }: MdlStatement, work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, { line }) : error;
    }
  };
  const kind = head.keyword === 'IDENTITY' ? 'identity' : 'behavioural';
  const [written, word, ...range] = wordsOf(head);
  if (!written || (word && word.toUpperCase() !== 'TSRANGE'))
    throw new Refusal(`Write ${head.keyword}> and one variable.`);
  const statements = word ? [{ ...head, keyword: 'TSRANGE', lines: range }, ...rest] : rest;
  statements.forEach(({ keyword, line }, i) => {
    const isRepeated =
      ['EQ', 'IF', 'TSRANGE', 'ERROR'].includes(keyword) &&
      statements.findIndex((other) => other.keyword === keyword) < i;
    if (isRepeated || !allowed[kind].includes(keyword))
      throw new Refusal(`${keyword}> ${isRepeated ? 'stands twice' : 'cannot stand'} under ${head.keyword}>.`, {
        line,
      });
  });
  const find = (keyword: string): MdlStatement | undefined => statements.find((one) => one.keyword === keyword);
  const [equation, condition, sample] = ['EQ', 'IF', 'TSRANGE'].map(find);
  const coefficients = statements.filter(({ keyword }) => keyword === 'COEFF').flatMap(wordsOf);
  if (!equation || (kind === 'behavioural' && coefficients.length === 0))
    throw new Refusal(`${written} has no ${equation ? 'COEFF' : 'EQ'}>.`);

  const hidden = new Map(coefficients.map((name) => [name.toUpperCase(), name]));
  const names: Names = {
    coefficients: new Set(coefficients),
    variable(name) {
      const twin = hidden.get(name.toUpperCase());
      if (twin)
        throw new Refusal(`The variable ${name} and the coefficient ${twin} differ only in letter case. Rename one.`);
      return nameOf(name);
    },
  };
  const variable = nameOf(written);
  const sides = at(equation, () => sidesIn(equation.lines.join(' '), names));
  if (occurrencesIn(sides.left)[0]?.name !== variable)
    throw new Refusal(`The left side must be ${written}, or a function of it.`, { line: equation.line });
  if (kind === 'identity') {
    return {
      variable,
      ...sides,
      condition: condition && at(condition, () => new MdlParser(condition.lines.join(' '), names).upTo()),
    };
  }
  const specification = specificationFor(printSides(sides), {
    coefficients: Object.fromEntries(coefficients.map((name) => [name, null])),
    ...(sample && at(sample, () => sampleIn(wordsOf(sample), frequency, hasData))),
  });
  for (const statement of statements) at(statement, () => declare(statement, specification, names));
  return { variable, ...sides, specification };
}
