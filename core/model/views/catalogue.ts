import { unlessRefused } from '../../common/refusal';
import { byCodePoint } from '../../common/words';
import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import { isName } from '../../expression/names';
import { companionOf, fixSwitchName, hasCompanion } from '../companions';
import type { ModelDocument } from '../document';
import { hasFlag, isDamped } from '../equation';
import { factsOf, type VariableFacts } from '../facts/facts';
import { movableParts } from '../facts/totals';
import { lackingSeries } from '../frames';
import { compileModel, type Model } from '../model';
import { matchVariables, pinnedGroup } from '../select';

/** `companion` is an add factor, fix dummy, fix value or fitted value of another variable. */
export type Role = 'behavioural' | 'identity' | 'exogenous' | 'companion';

export const roleInWords: Record<Role, string> = {
  behavioural: 'Behavioural',
  identity: 'Identity',
  exogenous: 'Exogenous',
  companion: 'Adjustment',
};

export function roleOf(model: Model, name: string): Role {
  if (companionOf(model, name)) return 'companion';
  const equation = model.equations.get(name);
  if (!equation) return 'exogenous';
  if (hasFlag(equation, 'IDENT', 'QUASIIDENT')) return 'identity';
  return hasFlag(equation, 'STOC') || model.fixable.has(name) || hasCompanion(model, name, 'addFactor')
    ? 'behavioural'
    : 'identity';
}

export type Trait = 'endogenous' | 'exogenous' | 'fixable' | 'movable' | 'damped' | 'lacking';

export interface CatalogueEntry extends VariableFacts {
  name: string;
  role: Role;
  traits: Trait[];
  /** Of a total: those that can take a change of it. */
  parts?: string[];
}

/** All that a picker or an editor needs to know of a model's variables. */
export interface Catalogue {
  /** The pinned variables, then the other endogenous ones, then the exogenous. */
  variables: CatalogueEntry[];
  groups: string[];
  pinned: string[];
  /** A good variable to start from. */
  leading?: string;
  /** Whether flows are held at annual rates. It is left out for annual data. */
  annualRates?: boolean;
  /** Columns of the data that no equation reads. */
  spare: CatalogueEntry[];
}

/** The indexes of the span at which a variable is fixed. */
export function fixedIndexes(frame: Frame, name: string, { start, end }: Span): number[] {
  const dummy = frame.columns.get(fixSwitchName(name)) ?? [];
  return [...dummy.keys()].filter((t) => t >= start && t <= end && Math.abs(dummy[t]) > 0);
}

export function catalogueOf(document: ModelDocument): Catalogue {
  const { data } = document;
  const model = compileModel(document.equations);
  const lacking = new Set(lackingSeries(model, data));
  const facts = factsOf(document);
  const pinned = unlessRefused(() => matchVariables(document, `#${pinnedGroup}`)) ?? [];
  const names = new Set([
    ...pinned,
    ...model.endogenous.toSorted(byCodePoint),
    ...model.exogenous.toSorted(byCodePoint),
  ]);
  const variables = [...names].map((name) => {
    const equation = model.equations.get(name);
    const traits: (Trait | false)[] = [
      (!model.equations.has(name) || model.fixable.has(name)) && 'movable',
      equation ? 'endogenous' : 'exogenous',
      model.fixable.has(name) && 'fixable',
      !!equation && isDamped(equation) && 'damped',
      lacking.has(name) && 'lacking',
    ];
    const parts = [...movableParts(model, name).keys()];
    return {
      name,
      ...(parts.length > 0 && { parts }),
      ...facts.variable(name),
      role: roleOf(model, name),
      traits: traits.filter((trait) => trait !== false),
    };
  });
  return {
    variables,
    pinned,
    leading: pinned.at(0),
    annualRates: data.timeline.frequency === 'annual' ? undefined : facts.annualRates(),
    groups: [...new Set([pinnedGroup, ...document.groups.keys()])],
    spare: [...data.columns.keys()]
      .filter((name) => !model.slots.has(name) && isName(name))
      .map((name) => ({ name, ...facts.variable(name), role: 'exogenous', traits: [] })),
  };
}
