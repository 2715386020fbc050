import { unlessRefused } from '../../common/refusal';
import { byCodePoint } from '../../common/words';
import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import { isName } from '../../expression/names';
import { companionOf, fixSwitchName, hasCompanion } from '../companions';
import { descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { hasFlag, isDamped } from '../equation';
import { withDefaults } from '../frames';
import { compileModel, type Model } from '../model';
import { matchVariables } from '../select';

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

export type Trait = 'endogenous' | 'exogenous' | 'fixable' | 'damped' | 'lacking';

export interface CatalogueEntry {
  name: string;
  description: string;
  role: Role;
  traits: Trait[];
}

/** All that a picker or an editor needs to know of a model's variables. */
export interface Catalogue {
  /** The headline variables, then the other endogenous ones, then the exogenous. */
  variables: CatalogueEntry[];
  groups: string[];
  /** A good variable to start from. */
  leading?: string;
  /** Columns of the data that no equation reads. */
  spare: CatalogueEntry[];
}

/** The places of the span at which a variable is fixed. */
export function fixedPlaces(frame: Frame, name: string, { start, end }: Span): number[] {
  const dummy = frame.columns.get(fixSwitchName(name)) ?? [];
  return [...dummy.keys()].filter((t) => t >= start && t <= end && Math.abs(dummy[t]) > 0);
}

const headlineOf = (document: ModelDocument): string[] =>
  unlessRefused(() => matchVariables(document, '#Headline')) ?? [];

/** The group Headline, or else the endogenous variables that most equations read. */
export function leadingVariables(document: ModelDocument): string[] {
  const model = compileModel(document.equations);
  const headline = headlineOf(document);
  if (headline.length > 0) return headline;
  const readers = (name: string): number => model.readers.get(name)?.length ?? 0;
  return model.endogenous.filter((name) => roleOf(model, name) !== 'companion').sort((a, b) => readers(b) - readers(a));
}

export function catalogueOf(document: ModelDocument): Catalogue {
  const { data } = document;
  const model = compileModel(document.equations);
  const lacking = new Set(withDefaults(model, data).lacking);
  const names = new Set([
    ...headlineOf(document),
    ...model.endogenous.toSorted(byCodePoint),
    ...model.exogenous.toSorted(byCodePoint),
  ]);
  const variables = [...names].map((name) => {
    const equation = model.equations.get(name);
    const traits: (Trait | false)[] = [
      equation ? 'endogenous' : 'exogenous',
      model.fixable.has(name) && 'fixable',
      !!equation && isDamped(equation) && 'damped',
      lacking.has(name) && 'lacking',
    ];
    return {
      name,
      description: descriptionOf(document, name),
      role: roleOf(model, name),
      traits: traits.filter((trait) => trait !== false),
    };
  });
  return {
    variables,
    leading: leadingVariables(document).at(0),
    groups: [...document.groups.keys()],
    spare: [...data.columns.keys()]
      .filter((name) => !model.slots.has(name) && isName(name))
      .map((name) => ({ name, description: descriptionOf(document, name), role: 'exogenous', traits: [] })),
  };
}
