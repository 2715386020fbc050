import type { ModelDocument } from '../model/document';
import { matchVariables } from '../model/select';
import { leadingVariables } from '../model/views/catalogue';

const mostShown = 6;

/** The pattern of the variables that are shown until the user chooses: the group Headline, or those that most equations read. */
export function headlinePattern(document: ModelDocument): string {
  const group = [...document.groups.keys()].find((name) => name.trim().toUpperCase() === 'HEADLINE');
  if (group && matchVariables(document, `#${group}`).length > 0) return `#${group.trim()}`;
  return leadingVariables(document).slice(0, mostShown).join(' ');
}
