import type { WrittenRequest } from '../../../../core/scenario/questions/questions';
import { api } from '../../../engine/api';
import { live, type Live } from '../../../engine/live.svelte';
import { app } from '../../../engine/state.svelte';
import type { Question, Shown } from '../../comparison/question.svelte';

/** Asks one question of a forecast, and again when it or a forecast in it changes. */
export function liveRequest(question: () => Question | undefined, request: () => WrittenRequest): Live<Shown> {
  return live(() => {
    const { display: _, ...compared } = question() ?? {};
    const asked = compared as Omit<Question, 'display'>;
    if (!asked.against) return undefined;
    const items = [asked.against, ...asked.scenarios].map(({ id }) => [app.item(id)?.signature, app.item(id)?.name]);
    const written = { ...request(), labels: app.preferences.labels };
    return { ...asked, requests: { [written.type]: written }, signature: items };
  }, api.comparisons.show);
}
