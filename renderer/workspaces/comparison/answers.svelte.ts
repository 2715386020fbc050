import type { ComparedItems } from '../../../core/features/comparisons/source';
import type { Display } from '../../../core/scenario/display';
import type { WrittenRequest } from '../../../core/scenario/questions/questions';
import type { Tab } from '../../../core/scenario/tabs';
import { api, type Answer } from '../../engine/api';
import { live, type Live } from '../../engine/live.svelte';
import { app } from '../../engine/state.svelte';

/** Who is compared with whom, and how it is shown: what every tab asks the engine about. */
export interface Compared extends ComparedItems {
  display: Display;
}

export type Shown = Answer<typeof api.comparisons.show>;

const signatureOf = ({ against, scenarios }: Compared) =>
  [against, ...scenarios].map(({ id }) => app.item(id)).map((item) => [item?.signature, item?.name, item?.view.colour]);

/** Asks again when what is compared changes, or any scenario in it. Each tab drops the options of the others. */
export function liveAnswer(
  compared: () => Compared | undefined,
  parts: () => Tab[],
  reads: (keyof Display)[],
): Live<Shown> {
  const unread = (['chart', 'table', 'fan', 'likely', 'why', 'sweep'] as const).filter((part) => !reads.includes(part));
  return live(() => {
    const asked = compared();
    if (!asked) return undefined;
    const labels = app.preferences.labels === 'names' ? 'names' : asked.display.labels;
    const display = { ...asked.display, labels, ...Object.fromEntries(unread.map((part) => [part, undefined])) };
    return { ...asked, display, parts: parts(), signature: signatureOf(asked) };
  }, api.comparisons.show);
}

/** Asks one question that is no tab's own. */
export function liveRequest(compared: () => Compared | undefined, request: () => WrittenRequest): Live<Shown> {
  return live(() => {
    const asked = compared();
    if (!asked) return undefined;
    const requests = { [request().type]: { ...request(), labels: app.preferences.labels } };
    return { ...asked, display: undefined, requests, signature: signatureOf(asked) };
  }, api.comparisons.show);
}

const partsOf: Record<string, Tab[] | undefined> = {
  Charts: ['charts'],
  Table: ['table'],
  Assumptions: ['assumptions'],
};

/** The blocks of the open tab, without fans, so that they follow a slider at once. */
export const liveShown = (compared: () => Compared | undefined, tab: () => string): Live<Shown> =>
  liveAnswer(compared, () => partsOf[tab()] ?? [], ['chart', 'table']);

export function liveSliders(scenarios: () => number[]) {
  return live(
    () => scenarios().flatMap((id) => (app.item(id) ? [{ id, signature: app.item(id)?.signature }] : [])),
    (items, options) => api.scenarios.sliders({ ids: items.map(({ id }) => id) }, options),
  );
}

/** Under a workspace's name. `named` serves until the engine has said which result is meant. */
export function againstInWords(shown: Shown | undefined, named: string): string {
  if (shown?.hasOwnBases) return 'each against its own baseline';
  return `against ${shown?.against ?? named}${shown?.note ? ', with the change of baseline' : ''}`;
}
