import type { Figure } from '../../../../core/blocks/blocks';
import { holdsAllWords } from '../../../../core/common/search-text';
import type { Option } from '../../../controls/options';
import type { api, Answer } from '../../../engine/api';
import type { Scenario } from '../../../engine/scenarios';
import { app } from '../../../engine/state.svelte';

export type Effects = Answer<typeof api.register.effects>;

export interface Row {
  item: Scenario;
  words: string;
  changed: string;
  /** What its effects are measured against, and for each pinned variable their path. */
  against?: number;
  effects?: Figure[][];
}

const states = { current: 'kept', draft: 'draft', edited: 'changed', outOfDate: 'out of date' };
const stateOf = ({ locked, state }: Scenario): string => (locked ? 'published' : states[state]);

export const dateOf = (item: Scenario): string => item.revision?.createdAt ?? item.createdAt;

const texts = {
  name: (item: Scenario) => item.name,
  state: stateOf,
  tags: (item: Scenario) => item.tags.join(),
  parent: (item: Scenario) => app.item(item.parent)?.name ?? '',
  author: (item: Scenario) => item.revision?.author ?? '',
  date: dateOf,
};

/** By a text, or by the effect on the pinned variable with this index. */
export interface Order {
  by: keyof typeof texts | number;
  descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

/** Rows without a figure come last, whichever way the others go. */
export function sorted(rows: Row[], order: Order | undefined, year: number): Row[] {
  if (!order) return rows;
  const { by, descending } = order;
  const sign = descending ? -1 : 1;
  if (typeof by === 'string')
    return rows.toSorted((a, b) => sign * collator.compare(texts[by](a.item), texts[by](b.item)));
  const effect = (row: Row): number => sign * (row.effects?.at(by)?.[year] ?? sign * Infinity);
  return rows.toSorted((a, b) => effect(a) - effect(b) || 0);
}

const labelsOf = (item: Scenario): string[] =>
  item.archived
    ? ['Archive']
    : [
        '',
        ...(item.folder ? [`Folder: ${item.folder}`] : []),
        ...item.tags.map((tag) => `Tag: ${tag}`),
        `State: ${stateOf(item)}`,
      ];

export function filtersFor(items: Scenario[]): Option<string>[] {
  const labels = [...new Set(items.flatMap(labelsOf))].filter(Boolean).sort(collator.compare);
  return [{ value: '', label: 'All but the archive' }, ...labels.map((label) => ({ value: label, label }))];
}

/** A search looks in the archive too. */
export function filtered(rows: Row[], filter: string, query: string): Row[] {
  const holdsAll = holdsAllWords(query);
  const isSearch = query.trim() !== '';
  return rows.filter(({ item, words, changed }) => {
    if (!labelsOf(item).includes(filter) && !(isSearch && filter === '')) return false;
    return (
      !isSearch ||
      holdsAll([item.name, item.notes, ...item.tags, item.folder, item.revision?.author, words, changed].join(' '))
    );
  });
}
