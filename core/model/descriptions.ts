import { companionName, hasCompanion } from './companions';
import type { ModelDocument } from './document';
import { compileModel } from './model';

/** What ModelFlow puts before a variable's description, to the blank. */
const prefixes = [
  ['addFactor', 'Add factor:'],
  ['fixSwitch', 'Fix dummy:'],
  ['fixValue', 'Fix value:'],
  ['fitted', 'Fitted  value:'],
] as const;

type Described = Pick<ModelDocument, 'descriptions'>;

/** A variable's description as it is shown, empty if it has none. */
export const descriptionOf = ({ descriptions }: Described, name: string): string =>
  (descriptions.get(name) ?? '')
    .replace(/^(Add factor|Fix dummy|Fix value|Fitted +value):/, '$1: ')
    .replace(/\s+/g, ' ')
    .trim();

/** What a variable is called on a chart: its description, or else its name. */
export const describerOf =
  (document: Described) =>
  (name: string): string =>
    descriptionOf(document, name) || name;

/** Describes each add factor, fix dummy, fix value and fitted value that has no description by its variable's. */
export function describeCompanions(document: ModelDocument): ModelDocument {
  if (document.descriptions.size === 0) return document;
  const model = compileModel(document.equations);
  const descriptions = new Map(document.descriptions);
  for (const [name, description] of document.descriptions) {
    for (const [kind, prefix] of prefixes) {
      const companion = companionName(name, kind);
      if (hasCompanion(model, name, kind) && !descriptions.has(companion))
        descriptions.set(companion, prefix + description);
    }
  }
  return { ...document, descriptions };
}

/** Gives variables their descriptions, and their companions theirs unless they have their own. An empty one is removed. */
export function withDescriptions(document: ModelDocument, changes: readonly [string, string][]): ModelDocument {
  const { equations } = compileModel(document.equations);
  const descriptions = new Map(document.descriptions);
  for (const [name] of changes) {
    for (const [kind, prefix] of equations.has(name) ? prefixes : []) {
      if (descriptions.get(companionName(name, kind))?.startsWith(prefix))
        descriptions.delete(companionName(name, kind));
    }
  }
  for (const [name, description] of changes) {
    if (description) descriptions.set(name, description);
    else descriptions.delete(name);
  }
  return describeCompanions({ ...document, descriptions });
}
