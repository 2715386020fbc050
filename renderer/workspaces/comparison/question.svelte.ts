import type { ComparedItems } from '../../../core/features/comparisons/source';
import type { Display } from '../../../core/scenario/display';
import type { Tab } from '../../../core/scenario/tabs';
import { api, type Answer } from '../../engine/api';
import { live, type Live } from '../../engine/live.svelte';
import { app } from '../../engine/state.svelte';

/** Who is compared with whom, and how it is shown: what every tab asks the engine about. */
export interface Question extends ComparedItems {
  display: Display;
}

export type Shown = Answer<typeof api.comparisons.show>;
export type Periods = Answer<typeof api.scenarios.periods>;

export const periodsBetween = ({ periods }: Periods, start: string, end: string): string[] =>
  periods.slice(Math.max(0, periods.indexOf(start)), periods.includes(end) ? periods.indexOf(end) + 1 : undefined);

/** Asks again when the question changes, or any scenario in it. Each tab drops the options of the others. */
export function liveAnswer(
  question: () => Question | undefined,
  parts: () => Tab[],
  reads: (keyof Display)[],
): Live<Shown> {
  const unread = (['chart', 'table', 'fan', 'likely', 'why', 'sweep'] as const).filter((part) => !reads.includes(part));
  return live(() => {
    const asked = question();
    if (!asked) return undefined;
    const labels = app.preferences.labels === 'names' ? 'names' : asked.display.labels;
    const display = { ...asked.display, labels, ...Object.fromEntries(unread.map((part) => [part, undefined])) };
    const items = [asked.against, ...asked.scenarios].map(({ id }) => app.item(id));
    const signature = items.map((item) => [item?.signature, item?.name, item?.view.colour]);
    return { ...asked, display, parts: parts(), signature };
  }, api.comparisons.show);
}

const partsOf: Record<string, Tab[] | undefined> = {
  Charts: ['charts'],
  Table: ['table'],
  Assumptions: ['assumptions'],
};

/** The blocks of the open tab, without fans, so that they follow a slider at once. */
export const liveShown = (question: () => Question | undefined, tab: () => string): Live<Shown> =>
  liveAnswer(question, () => partsOf[tab()] ?? [], ['chart', 'table']);

export function livePeriods(scenario: () => number | undefined): Live<Periods> {
  return live(() => {
    const item = app.item(scenario());
    return item && { id: item.id, signature: item.signature };
  }, api.scenarios.periods);
}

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

export const isAnnual = ({ start }: Periods): boolean => !/[QM]/.test(start);
