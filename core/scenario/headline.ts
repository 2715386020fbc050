import type { ModelDocument } from '../model/document';
import { compileModel } from '../model/model';
import { matchVariables } from '../model/select';

const mostShown = 6;

/** The pattern of the variables that are shown until the user chooses: the group Headline, or those that most equations read. */
export function headlinePattern(document: ModelDocument): string {
  const group = [...document.groups.keys()].find((name) => name.trim().toUpperCase() === 'HEADLINE');
  if (group && matchVariables(document, `#${group}`).length > 0) return `#${group.trim()}`;
  const { endogenous, readers } = compileModel(document.equations);
  const reach = (name: string): number => readers.get(name)?.length ?? 0;
  return endogenous
    .filter((name) => !name.endsWith('_FITTED'))
    .sort((a, b) => reach(b) - reach(a))
    .slice(0, mostShown)
    .join(' ');
}
