import { byCodePoint } from '../../common/words';
import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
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
  const owner = /^(.+)_(A|X|D|J|JR|AERR|FITTED)$/.exec(name)?.[1];
  const equation = model.equations.get(name);
  if (owner && model.equations.has(owner) && !equation === !name.endsWith('_FITTED')) return 'companion';
  if (!equation) return 'exogenous';
  if (hasFlag(equation, 'IDENT', 'QUASIIDENT')) return 'identity';
  return hasFlag(equation, 'STOC') || model.fixable.has(name) || model.slots.has(`${name}_A`)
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
  variables: CatalogueEntry[];
  groups: string[];
  /** A good variable to start from. */
  leading?: string;
  /** Columns of the data that no equation reads. */
  spare: string[];
}

/** The places of the span at which a variable is fixed. */
export function fixedPlaces(frame: Frame, name: string, { start, end }: Span): number[] {
  const dummy = frame.columns.get(`${name}_D`) ?? [];
  return [...dummy.keys()].filter((t) => t >= start && t <= end && Math.abs(dummy[t]) > 0);
}

/** The group Headline, or else the endogenous variables that most equations read. */
export function leadingVariables(document: ModelDocument): string[] {
  const model = compileModel(document.equations);
  const pattern = document.groups.get('Headline');
  const headline = pattern && !pattern.trim().startsWith('#') ? matchVariables(document, pattern) : [];
  if (headline.length > 0) return headline;
  const readers = (name: string): number => model.readers.get(name)?.length ?? 0;
  return model.endogenous.filter((name) => roleOf(model, name) !== 'companion').sort((a, b) => readers(b) - readers(a));
}

export function catalogueOf(document: ModelDocument): Catalogue {
  const { data } = document;
  const model = compileModel(document.equations);
  const lacking = new Set(withDefaults(model, data).lacking);
  const variables = model.variables.toSorted(byCodePoint).map((name) => {
    const equation = model.equations.get(name);
    const traits: (Trait | false)[] = [
      equation ? 'endogenous' : 'exogenous',
      model.fixable.has(name) && 'fixable',
      !!equation && isDamped(equation) && 'damped',
      lacking.has(name) && 'lacking',
    ];
    return {
      name,
      description: document.descriptions.get(name)?.trim() ?? '',
      role: roleOf(model, name),
      traits: traits.filter((trait) => trait !== false),
    };
  });
  return {
    variables,
    leading: leadingVariables(document).at(0),
    groups: [...document.groups.keys()],
    spare: [...data.columns.keys()].filter((name) => !model.slots.has(name)),
  };
}

export const describerOf =
  ({ descriptions }: ModelDocument) =>
  (name: string): string =>
    descriptions.get(name)?.trim() || name;
