import { Refusal, unlessRefused } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { columnsOf, toExpression } from '../../expression/r-expression';
import { parseRSyntax, quoteName, type RSyntax } from '../../expression/r-syntax';
import type { Expression } from '../../expression/tree';
import type { WrittenModule, WrittenOptions } from './job';
import { moduleType, type ModuleType } from './module-type';

interface ModuleBase {
  name: string;
  /** The variables on the right, each once. */
  inputs: string[];
  /** Its place in the job, as a refusal's `field`. */
  field: string;
}

export interface EstimatedModule extends ModuleBase {
  type: ModuleType['estimated'];
  options?: WrittenOptions;
}

export interface IdentityModule extends ModuleBase {
  type: ModuleType['identity'];
  formula: Expression;
}

export type Module = EstimatedModule | IdentityModule;

const numberOrName =
  /`(?:[^`\\]|\\.)+`|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?=\s*(?:[-−+*/^()]|$))|([^\s\-−+*/^()`][^-−+*/^()`]*)/gi;

/** A name is whatever stands between operators, so only one that holds an operator or a bracket needs backquotes. */
const withNamesQuoted = (text: string): string =>
  text.replace(numberOrName, (whole, bare?: string) => (bare ? `${quoteName(bare.trim())} ` : whole));

function namesAdded(node: RSyntax): string[] | undefined {
  if (node.type === 'name') return [node.name];
  if (node.type !== 'infix' || node.operator !== '+') return undefined;
  const [left, right] = [namesAdded(node.left), namesAdded(node.right)];
  return left && right && [...left, ...right];
}

function isArithmetic(node: RSyntax): boolean {
  if (node.type === 'brackets') return isArithmetic(node.inner);
  if (node.type === 'prefix') return isArithmetic(node.operand);
  if (node.type === 'infix') return node.operator !== '^' && isArithmetic(node.left) && isArithmetic(node.right);
  return node.type === 'name' || node.type === 'number';
}

function syntaxOf(text: string): RSyntax | undefined {
  return unlessRefused(() => parseRSyntax(withNamesQuoted(text)));
}

export function readModule(written: WrittenModule, place: number): Module {
  const name = written.dependent.trim();
  const text = (written.independent ?? '').trim();
  const field = `modules.${place}`;
  const culprit = { field: `${field}.independent`, variable: name };
  const syntax = syntaxOf(text);

  if (written.type === moduleType.estimated) {
    const names = text === '' ? [] : syntax && namesAdded(syntax);
    if (names)
      return { type: moduleType.estimated, name, field, inputs: [...new Set(names)], options: written.options };
    throw new Refusal(
      `The estimated module ${name} has "${text}" on its right side, which takes only names joined by +. ` +
        'For -, *, / or numbers, define a variable by an identity and use that.',
      culprit,
    );
  }
  if (text === '') throw new Refusal(`The identity ${name} needs a formula, such as A + B - C.`, culprit);
  if (!syntax || !isArithmetic(syntax)) {
    throw new Refusal(
      `The identity ${name} = ${text} cannot be read. Write it with names, numbers, + - * / and brackets, and put backquotes around a name that holds one of those signs.`,
      culprit,
    );
  }
  if (Object.keys(written.options ?? {}).length > 0) {
    throw new Refusal(`${name} is an identity, so it takes no estimation options.`, { field: `${field}.options` });
  }
  const formula = toExpression(syntax);
  return {
    type: moduleType.identity,
    name,
    field,
    formula,
    inputs: [...new Set(columnsOf(formula).map((read) => read.name))],
  };
}

/** For each module, the modules that feed it, directly or through others. One in a circle is among its own. */
export function upstreamOf(modules: readonly Module[]): Map<string, Set<string>> {
  const inputsOf = new Map(modules.map(({ name, inputs }) => [name, inputs]));
  const modelledInputs = (name: string): string[] => (inputsOf.get(name) ?? []).filter((input) => inputsOf.has(input));
  return new Map(
    modules.map(({ name }) => {
      const reached = new Set(modelledInputs(name));
      for (const next of reached) for (const input of modelledInputs(next)) reached.add(input);
      return [name, reached];
    }),
  );
}

function requireDistinctSides(modules: readonly Module[]): void {
  const explained = new Set<string>();
  for (const { name, inputs, field, type } of modules) {
    if (explained.has(name)) {
      throw new Refusal(`${name} is on the left side of two modules. Keep one.`, {
        field: `${field}.dependent`,
        variable: name,
      });
    }
    explained.add(name);
    if (!inputs.includes(name)) continue;
    const advice = type === moduleType.estimated ? ' Its own lags are tried without being listed.' : '';
    throw new Refusal(`${name} is on both sides of its module. Take it off the right side.${advice}`, {
      field: `${field}.independent`,
      variable: name,
    });
  }
}

/** The identities, each after those that it reads. */
function sequenceIdentities(modules: readonly Module[]): IdentityModule[] {
  const identities = modules.filter((module) => module.type === moduleType.identity);
  const upstream = upstreamOf(identities);
  const circular = identities.filter(({ name }) => upstream.get(name)?.has(name));
  if (circular.length > 0) {
    throw new Refusal(
      `The identities ${listInWords(circular.map(({ name }) => name))} only define each other. ` +
        'Estimate one of them, or take it from the data.',
      { field: `${circular[0].field}.independent`, variable: circular[0].name },
    );
  }
  const depth = ({ name }: Module): number => upstream.get(name)?.size ?? 0;
  return identities.toSorted((a, b) => depth(a) - depth(b));
}

/** Rounds as OSEM has them, in which a pure autoregression waits for the second. A block enters one together. */
function orderInRounds(modules: readonly Module[]): { order: Module[]; blocks: string[][] } {
  const upstream = upstreamOf(modules);
  const feeds = (from: string, to: string): boolean => upstream.get(to)?.has(from) === true;
  const rounds = new Map<string, number>();

  function roundOf({ name, inputs }: Module): number {
    let round = rounds.get(name);
    if (round !== undefined) return round;
    const before = modules.filter((other) => feeds(other.name, name) && !feeds(name, other.name));
    const earliest = inputs.length === 0 || feeds(name, name) ? 2 : 1;
    round = Math.max(earliest, ...before.map((other) => roundOf(other) + 1));
    rounds.set(name, round);
    return round;
  }

  const names = modules.map(({ name }) => name);
  const blocks = names
    .map((name) => names.filter((other) => feeds(name, other) && feeds(other, name)))
    .filter((block, place) => block[0] === names[place]);
  return { order: modules.toSorted((a, b) => roundOf(a) - roundOf(b)), blocks };
}

/** What depends on what. */
export interface Specification {
  order: Module[];
  /** In the order of `order`. */
  estimated: EstimatedModule[];
  /** In an order in which they can be computed. */
  identities: IdentityModule[];
  exogenous: string[];
  /** Sets of modules that feed each other. */
  blocks: string[][];
}

export function readSpecification(written: readonly WrittenModule[]): Specification {
  const modules = written.map(readModule);
  requireDistinctSides(modules);
  const identities = sequenceIdentities(modules);
  const { order, blocks } = orderInRounds(modules);
  const modelled = new Set(modules.map(({ name }) => name));
  return {
    order,
    estimated: order.filter((module) => module.type === moduleType.estimated),
    identities,
    exogenous: [...new Set(order.flatMap(({ inputs }) => inputs))].filter((name) => !modelled.has(name)),
    blocks,
  };
}
