/** The series that come with an equation. Their names are ModelFlow's, and are spelt here alone. */
const suffixes = {
  addFactor: '_A',
  fixValue: '_X',
  fixSwitch: '_D',
  fitted: '_FITTED',
  shift: '_J',
  relativeShift: '_JR',
  error: '_AERR',
};

export type CompanionKind = keyof typeof suffixes;

const kinds = Object.keys(suffixes) as CompanionKind[];

export interface Companion {
  owner: string;
  kind: CompanionKind;
}

/** The name that a variable's companion has, or would have. */
export const companionName = (variable: string, kind: CompanionKind): string => variable + suffixes[kind];

export const addFactorName = (variable: string): string => companionName(variable, 'addFactor');
export const fixValueName = (variable: string): string => companionName(variable, 'fixValue');
export const fixSwitchName = (variable: string): string => companionName(variable, 'fixSwitch');
export const fittedName = (variable: string): string => companionName(variable, 'fitted');

/** The names that a behavioural equation takes up. */
export const companionNames = (variable: string): string[] =>
  [addFactorName, fixValueName, fixSwitchName, fittedName].map((nameOf) => nameOf(variable));

/** What a name looks like. Where there is a model, ask `companionOf`: LOANS_D may be the demand for loans. */
export function companionBySpelling(name: string): Companion | undefined {
  const kind = kinds.find((known) => name.endsWith(suffixes[known]));
  return kind && { owner: name.slice(0, -suffixes[kind].length), kind };
}

interface Flagged {
  variable: string;
  flags: readonly string[];
}

interface Equations {
  equations: ReadonlyMap<string, Flagged>;
  readers: ReadonlyMap<string, readonly string[]>;
}

/** The S of a flag such as ADD=S. */
export function flagValue({ flags }: Pick<Flagged, 'flags'>, name: string): string | undefined {
  for (const flag of flags) {
    const [key, value] = flag.includes('=') ? flag.split(/ ?= ?/) : [flag];
    if (key === name) return value?.replaceAll('\\', '');
  }
  return undefined;
}

/** The name that an equation's add factor has, or would have. The flag ADD=S or J=S gives it one of its own. */
export const addFactorNameIn = (equation: Flagged): string =>
  flagValue(equation, 'ADD') ?? flagValue(equation, 'J') ?? addFactorName(equation.variable);

/** An adjustment is exogenous and stands in its owner's equation. A fix needs both its value and its switch. */
export function hasCompanion(model: Equations, variable: string, kind: CompanionKind): boolean {
  const equation = model.equations.get(variable);
  const reads = (name: string): boolean => !model.equations.has(name) && !!model.readers.get(name)?.includes(variable);
  if (!equation) return false;
  if (kind === 'fitted') return model.equations.has(fittedName(variable));
  if (kind === 'fixValue' || kind === 'fixSwitch')
    return reads(fixValueName(variable)) && reads(fixSwitchName(variable));
  return reads(kind === 'addFactor' ? addFactorNameIn(equation) : companionName(variable, kind));
}

/** The name of a variable's add factor, if it has one. */
export function addFactorOf(model: Equations, variable: string): string | undefined {
  const equation = model.equations.get(variable);
  return equation && hasCompanion(model, variable, 'addFactor') ? addFactorNameIn(equation) : undefined;
}

/** Whose add factor, fix or fitted value a variable is, if it is one. */
export function companionOf(model: Equations, name: string): Companion | undefined {
  const owner = model.readers.get(name)?.find((reader) => addFactorOf(model, reader) === name);
  if (owner) return { owner, kind: 'addFactor' };
  const spelt = companionBySpelling(name);
  return spelt && spelt.kind !== 'addFactor' && hasCompanion(model, spelt.owner, spelt.kind) ? spelt : undefined;
}
