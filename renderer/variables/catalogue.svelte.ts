import type { Catalogue, CatalogueEntry } from '../../core/model/views/catalogue';
import { entriesNamed, isPattern, searchVariables } from '../../core/model/views/search';
import { api } from '../engine/api';
import { live, type Live } from '../engine/live.svelte';
import { app } from '../engine/state.svelte';

/** A screen may have many pickers and editors on one model, and they share one answer. */
let last: { content: string; answer: Promise<Catalogue> } | undefined;

function fetchOnce(id: number, content: string): Promise<Catalogue> {
  if (last?.content === content) return last.answer;
  const asked = (last = { content, answer: api.models.catalogue({ id }) });
  asked.answer.catch(() => last === asked && (last = undefined));
  return asked.answer;
}

/** A model's variables and groups, kept up to date. */
export function catalogueOf(model: () => number | undefined): Live<Catalogue> {
  return live(
    () => {
      const item = app.item(model());
      return item?.revision && { id: item.id, content: item.revision.content };
    },
    ({ id, content }) => fetchOnce(id, content),
  );
}

/** The variables of a pattern. It asks nothing while the pattern is blank. */
export function matchesOf(model: () => number, pattern: () => string): Live<string[]> {
  return live(
    () => (pattern().trim() ? { id: model(), pattern: pattern(), signature: app.item(model())?.signature } : undefined),
    api.models.match,
  );
}

/** The entries that a search finds: by their words, or by a pattern, which the model matches. */
export function searched(model: () => number, entries: () => readonly CatalogueEntry[], search: () => string) {
  const matches = matchesOf(model, () => (isPattern(search()) ? search() : ''));
  const rows = $derived.by(() => {
    if (!isPattern(search())) return searchVariables(entries(), search());
    return matches.error ? [] : entriesNamed(entries(), matches.value ?? []);
  });
  return {
    get rows() {
      return rows;
    },
    get pending() {
      return matches.pending;
    },
    /** What to say if there are no rows. */
    get whyNone() {
      return matches.error?.message ?? (search().trim() ? 'No variable matches. Try fewer words.' : 'There are none.');
    },
  };
}
