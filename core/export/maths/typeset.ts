import { Refusal } from '../../common/refusal';
import { parseSides } from '../../expression/parse';
import { binding, bindingOf } from '../../expression/print';
import type { BinaryNode, CallNode, Expression } from '../../expression/tree';
import type { EquationBlock } from '../../blocks/blocks';

/** An equation as it is set on a page, from which its LaTeX, its MathML and its drawing are all made. */
export type Maths = MathsNode[];

export type MathsNode =
  | { kind: 'word' | 'letter' | 'number' | 'sign' | 'operator'; text: string }
  /** A bracket of a fixed, large size, inside which a line may break. */
  | { kind: 'large'; text: '(' | ')' }
  | { kind: 'space'; em: number }
  | { kind: 'scripts'; base: Maths; below?: Maths; above?: Maths }
  | { kind: 'fraction'; above: Maths; below: Maths }
  | { kind: 'root'; body: Maths }
  | { kind: 'brackets'; sign: '(' | '|'; body: Maths }
  | { kind: 'cases'; rows: [value: Maths, condition: Maths][] };

const atom =
  (kind: 'word' | 'letter' | 'number' | 'sign' | 'operator') =>
  (text: string): MathsNode => ({ kind, text });
const [word, letter, digits, sign, operator] = (['word', 'letter', 'number', 'sign', 'operator'] as const).map(atom);

const signs: Record<string, string> = { '-': '−', '*': '·', '<=': '≤', '>=': '≥', '==': '=', '!=': '≠' };

function innerOf(node: MathsNode): Maths[] {
  if (node.kind === 'scripts') return [node.base, node.below ?? [], node.above ?? []];
  if (node.kind === 'fraction') return [node.above, node.below];
  return node.kind === 'cases' ? node.rows.flat() : 'body' in node ? [node.body] : [];
}

const flattened = (maths: Maths): Maths => maths.flatMap((node) => [node, ...innerOf(node).flatMap(flattened)]);

/** A fraction or a growing bracket cannot break over lines, so only about this many characters go into one. */
const isShort = (maths: Maths): boolean =>
  flattened(maths)
    .flatMap((node) => ('text' in node ? node.text : []))
    .join('').length <= 44;

function bracket(body: Maths): Maths {
  if (!flattened(body).some(({ kind }) => kind === 'fraction' || kind === 'cases'))
    return [sign('('), ...body, sign(')')];
  return isShort(body)
    ? [{ kind: 'brackets', sign: '(', body }]
    : [{ kind: 'large', text: '(' }, ...body, { kind: 'large', text: ')' }];
}

const bracketedUnder = (least: number, node: Expression, maths = mathsOf(node)): Maths =>
  bindingOf(node) < least && !(maths.length === 1 && maths[0].kind === 'fraction' && least < binding.atom)
    ? bracket(maths)
    : maths;

const whole = (value: number): Maths => [...(value < 0 ? [sign('−')] : []), digits(String(Math.abs(value)))];

/** Decimals are cut to four digits in all. */
function figure(value: number): Maths {
  const rounded = Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
  const [mantissa, exponent] = String(rounded).split('e').map(Number);
  return [
    ...whole(mantissa),
    ...(exponent ? [operator('×'), { kind: 'scripts' as const, base: whole(10), above: whole(exponent) }] : []),
  ];
}

function operation(node: BinaryNode): Maths {
  const { left, right } = node;
  if (node.operator === '**')
    return [{ kind: 'scripts', base: bracketedUnder(binding.atom, left), above: mathsOf(right) }];
  if (node.operator === '/') {
    const [above, below] = [mathsOf(left), mathsOf(right)];
    if (isShort(above) && isShort(below)) return [{ kind: 'fraction', above, below }];
    return [
      ...bracketedUnder(binding.product, left, above),
      operator('/'),
      ...(bindingOf(right) < binding.power ? bracket(below) : below),
    ];
  }
  const own = bindingOf(node);
  const least = bindingOf(right) === binding.sign ? binding.atom : node.operator === '-' ? own + 1 : own;
  return [
    ...bracketedUnder(own, left),
    operator(signs[node.operator] ?? node.operator),
    ...bracketedUnder(least, right),
  ];
}

const prefixes = new Map<string, Maths>([
  ['LOG', [word('log')]],
  ['DLOG', [word('Δ'), word('log')]],
  ['PCT_GROWTH', [word('%'), word('Δ')]],
  ['PCY', [word('%'), { kind: 'scripts', base: [word('Δ')], below: [word('year')] }]],
  ['DIFF', [word('Δ')]],
  ['D', [word('Δ')]],
]);

function application({ name, args }: CallNode): Maths {
  // A coefficient, which has no period.
  if (args.length === 0) return [word(name)];
  const [first, ...others] = args.map(mathsOf);
  const prefix = others.length === 0 && prefixes.get(name);
  if (prefix)
    return [
      ...prefix,
      ...(args[0].type === 'variable' ? [{ kind: 'space' as const, em: 0.17 }, ...first] : bracket(first)),
    ];
  if (name === 'SQRT') return [{ kind: 'root', body: first }];
  if (name === 'ABS') return [{ kind: 'brackets', sign: '|', body: first }];
  if (name === 'FLOAT') return args[0].type === 'comparison' ? [sign('['), ...first, sign(']')] : bracket(first);
  if (name === 'RECODE')
    return [
      {
        kind: 'cases',
        rows: [
          [others[0], [word('if '), ...first]],
          [others[1], [word('otherwise')]],
        ],
      },
    ];
  const head = word(name === 'NORMCDF' || name === 'NORM.CDF' ? 'Φ' : name.toLowerCase());
  return [head, ...bracket([...first, ...others.flatMap((other) => [sign(','), ...other])])];
}

export function mathsOf(node: Expression): Maths {
  switch (node.type) {
    case 'number':
      return figure(node.value);
    case 'variable': {
      const lag = node.offset ? [operator(node.offset > 0 ? '+' : '−'), ...whole(Math.abs(node.offset))] : [];
      return [{ kind: 'scripts', base: [word(node.name)], below: [letter('t'), ...lag] }];
    }
    case 'negation':
      return [sign('−'), ...bracketedUnder(binding.product, node.operand)];
    case 'binary':
      return operation(node);
    case 'call':
      return application(node);
    case 'comparison':
      return node.operands.flatMap((side, i) => [
        ...(i > 0 ? [operator(signs[node.operators[i - 1]] ?? node.operators[i - 1])] : []),
        ...bracketedUnder(binding.sum, side),
      ]);
  }
}

/** Nothing for text that is no equation, or for one that is longer or deeper than any that could be read on a page. */
export function typeset({ sides, text, juxtaposed }: EquationBlock): Maths | undefined {
  if (text.length > 50_000) return undefined;
  try {
    const { left, right } = sides ?? parseSides(text);
    const maths = [...mathsOf(left), operator('='), ...mathsOf(right)];
    return juxtaposed
      ? maths.map((node) => ('text' in node && node.text === '·' ? { kind: 'space', em: 0.28 } : node))
      : maths;
  } catch (error) {
    // A stored block may come from someone else's project.
    if (error instanceof Refusal || error instanceof RangeError || error instanceof TypeError) return undefined;
    throw error;
  }
}

/** Cut before each operator that `cuts`. */
function cutBefore(maths: Maths, cuts: (operator: string) => boolean): Maths[] {
  const pieces: Maths[] = [];
  for (const node of maths) {
    if (pieces.length === 0 || (node.kind === 'operator' && cuts(node.text))) pieces.push([]);
    pieces[pieces.length - 1].push(node);
  }
  return pieces;
}

/** A line is best broken between terms, and only then between the factors of one. */
export const termsOf = (maths: Maths): Maths[][] =>
  cutBefore(maths, (operator) => !'·×/'.includes(operator)).map((term) =>
    cutBefore(term, (operator) => operator !== '×'),
  );
