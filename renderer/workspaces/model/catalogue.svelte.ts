import type { Catalogue } from '../../../core/model/views/catalogue';
import { api } from '../../engine/api';
import { live, type Live } from '../../engine/live.svelte';
import { app } from '../../engine/state.svelte';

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
    ({ id, pattern }, options) => api.models.match({ id, pattern }, options),
  );
}
