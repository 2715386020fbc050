import { sum } from '../../numeric/summary';
import type { EquationBlock } from '../../blocks/blocks';
import { termsOf, typeset, type Maths, type MathsNode } from '../maths/typeset';
import { readableEquation } from '../maths/readable';
import { horizontal, rounded, within, type Drawing, type Mark } from './drawing';
import { measureIn } from './fonts';
import { linesOf } from './lettering';
import { paper } from './press';

/** Marks about a baseline at 0, with how far they reach over and under it. */
interface Formula {
  width: number;
  over: number;
  under: number;
  marks: Mark[];
}

/** A script's type is smaller, and its operators have no room around them. */
interface Type {
  size: number;
  tight?: boolean;
}

/** The height of a fraction's bar, and the thickness of all strokes, as shares of the type's size. */
const [axis, pen] = [0.3, 0.065];

const blank = (width: number): Formula => ({ width, over: 0, under: 0, marks: [] });

type Placed = [part: Formula, x: number, y: number];

function overlaid(parts: Placed[]): Formula {
  const whole = blank(0);
  for (const [{ width, over, under, marks }, x, y] of parts) {
    whole.width = Math.max(whole.width, x + width);
    whole.over = Math.max(whole.over, over - y);
    whole.under = Math.max(whole.under, under + y);
    whole.marks.push({ kind: 'group', x, y, scale: 1, marks });
  }
  return whole;
}

function inRow(parts: Formula[]): Formula {
  let x = 0;
  return overlaid(parts.map((part): Placed => [part, (x += part.width) - part.width, 0]));
}

function lettered(text: string, size: number, italic = false): Formula {
  const marks: Mark[] = [{ kind: 'text', text, x: 0, y: 0, size, italic, colour: paper.ink }];
  return { width: measureIn({ size, italic })(text), over: 0.8 * size, under: 0.25 * size, marks };
}

/** A sign as tall as `body`. Its outline is in a unit square, as `x,y` pairs. */
function tallSign(outline: string, { over, under }: Formula, width: number, size: number): Formula {
  const path = outline.replace(
    /([\d.]+),([\d.]+)/g,
    (_, x: string, y: string) => `${rounded(width * Number(x))} ${rounded((over + under) * Number(y) - over)}`,
  );
  return { width, over, under, marks: [{ kind: 'path', path, stroke: paper.ink, thickness: pen * size }] };
}

const outlines = {
  '(': ['M0.8,0Q0,0.5 0.8,1', 'M0.2,0Q1,0.5 0.2,1'],
  '|': ['M0.5,0L0.5,1', 'M0.5,0L0.5,1'],
  brace: 'M0.8,0Q0.45,0 0.45,0.12L0.45,0.4Q0.45,0.5 0.1,0.5Q0.45,0.5 0.45,0.6L0.45,0.88Q0.45,1 0.8,1',
  root: 'M0.05,0.62L0.25,0.55L0.55,1L1,0',
};

const bar = (width: number, size: number): Formula => ({
  ...blank(width),
  marks: [horizontal(0, width, 0, { stroke: paper.ink, thickness: pen * size })],
});

function fraction(above: Formula, below: Formula, size: number): Formula {
  const [width, level, gap] = [Math.max(above.width, below.width) + 0.3 * size, -axis * size, 0.15 * size];
  return overlaid([
    [above, (width - above.width) / 2, level - gap - above.under],
    [bar(width, size), 0, level],
    [below, (width - below.width) / 2, level + gap + below.over],
  ]);
}

function cases(rows: Formula[][], size: number): Formula {
  const indent = Math.max(...rows.map(([value]) => value.width)) + size;
  const lines = rows.map(([value, condition]) =>
    overlaid([
      [value, 0, 0],
      [condition, indent, 0],
    ]),
  );
  const heights = lines.map(({ over, under }) => over + under + 0.3 * size);
  const top = -axis * size - (sum(heights) - 0.3 * size) / 2;
  const body = overlaid(lines.map((line, i): Placed => [line, 0, top + sum(heights.slice(0, i)) + line.over]));
  return inRow([tallSign(outlines.brace, body, 0.8 * size, size), body]);
}

function setNode(node: MathsNode, type: Type): Formula {
  const { size } = type;
  switch (node.kind) {
    case 'space':
      return blank(node.em * size);
    case 'operator': {
      const room = blank(type.tight ? 0 : 0.28 * size);
      return inRow([room, lettered(node.text, size), room]);
    }
    case 'scripts': {
      const base = set(node.base, type);
      const [below, above] = [node.below, node.above].map((one = []) => set(one, { size: 0.72 * size, tight: true }));
      return overlaid([
        [base, 0, 0],
        [below, base.width + 0.04 * size, 0.22 * size],
        [above, base.width + 0.04 * size, Math.min(0.4 * size - base.over, -above.under - 0.2 * size)],
      ]);
    }
    case 'fraction':
      return fraction(set(node.above, type), set(node.below, type), size);
    case 'root': {
      const inner = set(node.body, type);
      const body = overlaid([
        [inner, 0.1 * size, 0],
        [bar(inner.width + 0.2 * size, size), 0, -inner.over - size / 8],
      ]);
      return inRow([tallSign(outlines.root, body, 0.7 * size, size), body]);
    }
    case 'brackets': {
      const body = set(node.body, type);
      const [open, close] = outlines[node.sign].map((outline) => tallSign(outline, body, 0.55 * size, size));
      return inRow([open, body, close]);
    }
    case 'large': {
      const reach = { ...blank(0), over: 1.45 * size, under: 0.85 * size };
      return tallSign(outlines['('][node.text === '(' ? 0 : 1], reach, 0.55 * size, size);
    }
    case 'cases':
      return cases(
        node.rows.map((cells) => cells.map((cell) => set(cell, type))),
        size,
      );
    default:
      return lettered(node.text === ',' ? ', ' : node.text, size, node.kind === 'letter');
  }
}

const set = (maths: Maths, type: Type): Formula => inRow(maths.map((node) => setNode(node, type)));

/** The equation typeset, as a drawing for each line. Lines after the first are indented. */
export function equationLines(block: EquationBlock, width: number, size: number): Drawing[] {
  const maths = typeset(block);
  if (!maths) return linesOf([{ text: readableEquation(block.text) }], width, { size, italic: true });
  const [indent, room] = [blank(2 * size), width - 0.2 * size];
  const lines: Formula[][] = [];
  for (const term of termsOf(maths)) {
    const factors = term.map((factor) => set(factor, { size }));
    const whole = inRow(factors);
    for (const piece of indent.width + whole.width <= room ? [whole] : factors) {
      const line = lines.at(-1);
      if (line && sum(line.map((one) => one.width)) + piece.width <= room) line.push(piece);
      else lines.push(line ? [indent, piece] : [piece]);
    }
  }
  return lines.map(inRow).map((line) => {
    const { marks } = overlaid([[line, 0, line.over + 0.3 * size]]);
    // An italic letter leans beyond its own width.
    return within({ width: line.width + 0.2 * size, height: line.over + line.under + 0.6 * size, marks }, width);
  });
}
