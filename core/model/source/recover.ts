/** A `.pcim` holds only normal form, which no one wants to edit. This finds a source form that gives the same equation. */
import { Refusal } from '../../common/refusal';
import { evaluate } from '../../expression/evaluate';
import { parseSides } from '../../expression/parse';
import { printExpression, termKey } from '../../expression/print';
import { call, variable, type Expression } from '../../expression/tree';
import { childrenOf, mapChildren, shift, termsOf } from '../../expression/walk';
import { createRandom } from '../../numeric/random';
import { addFactorName, fittedName, hasCompanion } from '../companions';
import { frequencyOf, type ModelDocument } from '../document';
import { hasFlag, printFormula, type Equation } from '../equation';
import { compileModel, equationOf, type Model } from '../model';
import { normaliseStatements } from './normalise';

const withFlags = (flags: readonly string[], formula: string): string =>
  (flags.length > 0 ? `<${flags.join(',')}> ` : '') + formula;

/** Writes e − e(-1) as DIFF(e), and LOG(e) − LOG(e(-1)) as DLOG(e). */
function withDifferences(tree: Expression): Expression {
  const node = mapChildren(tree, withDifferences);
  if (node.type !== 'binary' || node.operator !== '-' || node.left.type !== node.right.type) return node;
  const { left, right } = node;
  if (termsOf(left).length === 0 || printExpression(shift(left, -1)) !== printExpression(right)) return node;
  return left.type === 'call' && left.name === 'LOG' ? call('DLOG', left.args[0]) : call('DIFF', left);
}

/** The R of V_A + R. */
function besideAddFactor(node: Expression, addFactor: string): Expression | undefined {
  if (node.type === 'binary' && node.operator === '+') {
    if (node.left.type === 'variable' && node.left.name === addFactor) return node.right;
    if (node.right.type === 'variable' && node.right.name === addFactor) return node.left;
  }
  return childrenOf(node).reduce<Expression | undefined>(
    (found, child) => found ?? besideAddFactor(child, addFactor),
    undefined,
  );
}

function* candidates(document: ModelDocument, model: Model, { variable: name, right }: Equation): Generator<string> {
  if (model.equations.has(addFactorName(name))) return;
  const eviews = document.eviews.get(name);
  if (eviews) yield eviews.replace(/^@IDENTITY\s*/i, '');
  const inner = besideAddFactor(right, addFactorName(name));
  if (!inner) return;
  const stored = model.addFactorEquations.get(addFactorName(name))?.right;
  const lefts: Expression[] = [
    variable(name),
    ...['DLOG', 'DIFF', 'LOG', 'PCT_GROWTH'].map((outer) => call(outer, variable(name))),
  ];
  if (stored?.type === 'binary') lefts.push(withDifferences(stored.left));
  for (const left of lefts) yield `${printExpression(left)} = ${printExpression(withDifferences(inner))}`;
}

/** Whether two right sides have the same terms, and the same values wherever they are tried. */
function agree(a: Expression, b: Expression): boolean {
  const [keys, others] = [a, b].map((side) => termsOf(side).map(termKey).sort());
  if (keys.join() !== others.join()) return false;
  const random = createRandom(1);
  let agreed = 0;
  for (let trial = 0; trial < 40 && agreed < 3; trial++) {
    const values = new Map(keys.map((key) => [key, 0.2 + 0.7 * random.uniform()]));
    const [x, y] = [a, b].map((side) => evaluate(side, (name, offset) => values.get(termKey({ name, offset })) ?? NaN));
    if (!Number.isFinite(x) && !Number.isFinite(y)) continue;
    if (!(Math.abs(x - y) <= 1e-11 * Math.abs(x))) return false;
    agreed++;
  }
  return agreed === 3;
}

function flagsFor(model: Model, equation: Equation): string[] {
  const name = equation.variable;
  const lacking = [
    hasCompanion(model, name, 'addFactor') && !hasFlag(equation, 'ADD', 'STOC') && 'ADD',
    model.fixable.has(name) && !hasFlag(equation, 'EXO', 'FIXABLE', 'STOC') && 'FIXABLE',
    model.equations.has(fittedName(name)) && hasFlag(equation, 'STOC') && !hasFlag(equation, 'FIT') && 'FIT',
  ];
  return [...equation.flags, ...lacking.filter((flag) => flag !== false)];
}

/** A variable's statement for editing: as it was written, else a source form that is shown to agree, else normal form. */
export function writtenForm(document: ModelDocument, name: string): string {
  const model = compileModel(document.equations);
  const equation = equationOf(model, name);
  const known = document.written.get(name);
  if (known) return known;
  for (const candidate of candidates(document, model, equation)) {
    try {
      const { left, right } = parseSides(candidate);
      const text = withFlags(flagsFor(model, equation), `${printExpression(left)} = ${printExpression(right)}`);
      const found = normaliseStatements(text, frequencyOf(document))[0].equation;
      if (found.variable === name && agree(found.right, equation.right)) return text;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return withFlags(equation.flags, printFormula(equation));
}

/** The whole model for editing: its author's text, or a line for each equation that flags do not give. */
export function sourceText(document: ModelDocument): string {
  if (document.source !== undefined) return document.source;
  const model = compileModel(document.equations);
  const lines = new Map(model.endogenous.map((name) => [name, writtenForm(document, name)]));
  for (const equation of model.addFactorEquations.values())
    lines.set(equation.variable, withFlags(equation.flags, printFormula(equation)));
  for (const { fitted, addFactor } of normaliseStatements([...lines.values()].join('\n'), frequencyOf(document))) {
    for (const companion of [fitted, addFactor]) if (companion) lines.delete(companion.variable);
  }
  return [...lines.values()].map((line) => `${line}\n`).join('');
}
