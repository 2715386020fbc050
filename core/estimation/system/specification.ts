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
  /** Those of them that are read in the same period. */
  current: string[];
  /** Its place in the job, as a refusal's `field`. */
  field: string;
}

export interface EstimatedModule extends ModuleBase {
  type: ModuleType['estimated'];
  /** The shortest lag of each regressor that enters only with lags. */
  firstLags: [name: string, lag: number][];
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

/** K(-1), once its name is quoted, in R's notation. */
const withLags = (text: string): string =>
  text.replace(/(`(?:[^`\\]|\\.)+`|[^\s\-−+*/^()`]+) ?\s*\(\s*[-−]\s*([1-9]\d{0,2})\s*\)/g, 'lag($1, $2)');

const isLag = (node: RSyntax): boolean =>
  node.type === 'call' && node.name === 'lag' && node.args.map(({ value }) => value.type).join() === 'name,number';

function isSumOfNames(node: RSyntax): boolean {
  if (node.type === 'infix') return node.operator === '+' && isSumOfNames(node.left) && isSumOfNames(node.right);
  return node.type === 'name' || isLag(node);
}

function readsOf(formula?: Expression) {
  const reads = formula ? columnsOf(formula) : [];
  const inputs = [...new Set(reads.map(({ name }) => name))];
  const shortest = (input: string): number =>
    Math.min(...reads.filter(({ name }) => name === input).map(({ offset }) => Math.abs(offset)));
  const firstLags = inputs.map((name): [string, number] => [name, shortest(name)]).filter(([, lag]) => lag > 0);
  return { inputs, current: inputs.filter((name) => shortest(name) === 0), firstLags };
}

function isArithmetic(node: RSyntax): boolean {
  if (node.type === 'brackets') return isArithmetic(node.inner);
  if (node.type === 'prefix') return isArithmetic(node.operand);
  if (node.type === 'infix') return node.operator !== '^' && isArithmetic(node.left) && isArithmetic(node.right);
  return node.type === 'name' || node.type === 'number' || isLag(node);
}

function syntaxOf(text: string): RSyntax | undefined {
  return unlessRefused(() => parseRSyntax(withLags(withNamesQuoted(text))));
}

export function readModule(written: WrittenModule, place: number): Module {
  const name = written.dependent.trim();
  const text = (written.independent ?? '').trim();
  const field = `modules.${place}`;
  const culprit = { field: `${field}.independent`, variable: name };
  const syntax = syntaxOf(text);

  if (written.type === moduleType.estimated) {
    if (text === '' || (syntax && isSumOfNames(syntax))) {
      const reads = readsOf(syntax && toExpression(syntax));
      return { type: moduleType.estimated, name, field, ...reads, options: written.options };
    }
    throw new Refusal(
      `The estimated module ${name} has "${text}" on its right side, which takes only names, or lags such as X(-1), joined by +. ` +
        'For -, *, / or numbers, define a variable by an identity and use that.',
      culprit,
    );
  }
  if (text === '') throw new Refusal(`The identity ${name} needs a formula, such as A + B - C.`, culprit);
  if (!syntax || !isArithmetic(syntax)) {
    throw new Refusal(
      `The identity ${name} = ${text} cannot be read. Write it with names, lags such as K(-1), numbers, + - * / and brackets, and put backquotes around a name that holds one of those signs.`,
      culprit,
    );
  }
  if (Object.keys(written.options ?? {}).length > 0) {
    throw new Refusal(`${name} is an identity, so it takes no estimation options.`, { field: `${field}.options` });
  }
  const formula = toExpression(syntax);
  const { inputs, current } = readsOf(formula);
  return { type: moduleType.identity, name, field, formula, inputs, current };
}

/** For each module, the modules that feed it, directly or through others. One in a circle is among its own. */
export function upstreamOf(
  modules: readonly Module[],
  reads: 'inputs' | 'current' = 'current',
): Map<string, Set<string>> {
  const inputsOf = new Map(modules.map((module) => [module.name, module[reads]]));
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
  for (const { name, inputs, current, field, type } of modules) {
    if (explained.has(name)) {
      throw new Refusal(`${name} is on the left side of two modules. Keep one.`, {
        field: `${field}.dependent`,
        variable: name,
      });
    }
    explained.add(name);
    if (!(type === moduleType.estimated ? inputs : current).includes(name)) continue;
    const advice =
      type === moduleType.estimated
        ? ' Its own lags are tried without being listed.'
        : ` Its last value is ${name}(-1).`;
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

/** The identities that need a starting value from the data: each circle of lags has one, such as K = K(-1) + I. */
function stocksOf(identities: readonly IdentityModule[]): IdentityModule[] {
  const upstream = upstreamOf(identities, 'inputs');
  return identities.filter(({ name }) =>
    identities.some(
      (reader) =>
        upstream.get(name)?.has(reader.name) &&
        columnsOf(reader.formula).some((read) => read.name === name && read.offset < 0),
    ),
  );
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
  stocks: IdentityModule[];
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
    stocks: stocksOf(identities),
    exogenous: [...new Set(order.flatMap(({ inputs }) => inputs))].filter((name) => !modelled.has(name)),
    blocks,
  };
}
