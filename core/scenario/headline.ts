import type { ModelDocument } from '../model/document';
import { leadingVariables, matchVariables } from '../model/select';

const mostShown = 6;

/** What an empty pattern stands for in views that were saved before variables could be pinned: the group Headline, or those that most equations read. */
export function headlinePattern(document: ModelDocument): string {
  const group = [...document.groups.keys()].find((name) => name.trim().toUpperCase() === 'HEADLINE');
  if (group && matchVariables(document, `#${group}`).length > 0) return `#${group.trim()}`;
  return leadingVariables(document).slice(0, mostShown).join(' ');
}
