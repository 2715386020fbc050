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

interface Equations {
  equations: ReadonlyMap<string, unknown>;
  readers: ReadonlyMap<string, readonly string[]>;
}

/** An adjustment is exogenous and stands in its owner's equation. A fix needs both its value and its switch. */
export function hasCompanion(model: Equations, variable: string, kind: CompanionKind): boolean {
  const reads = (name: string): boolean => !model.equations.has(name) && !!model.readers.get(name)?.includes(variable);
  if (kind === 'fitted') return model.equations.has(variable) && model.equations.has(fittedName(variable));
  if (kind === 'fixValue' || kind === 'fixSwitch')
    return reads(fixValueName(variable)) && reads(fixSwitchName(variable));
  return reads(companionName(variable, kind));
}

/** Whose add factor, fix or fitted value a variable is, if it is one. */
export function companionOf(model: Equations, name: string): Companion | undefined {
  const companion = companionBySpelling(name);
  return companion && hasCompanion(model, companion.owner, companion.kind) ? companion : undefined;
}
