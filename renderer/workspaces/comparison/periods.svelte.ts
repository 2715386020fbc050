import { api, type Answer } from '../../engine/api';
import { live, type Live } from '../../engine/live.svelte';
import { app } from '../../engine/state.svelte';

export type Periods = Answer<typeof api.scenarios.periods>;

export const periodsBetween = ({ periods }: Periods, start: string, end: string): string[] =>
  periods.slice(Math.max(0, periods.indexOf(start)), periods.includes(end) ? periods.indexOf(end) + 1 : undefined);

export const isAnnual = ({ start }: { start: string }): boolean => !/[QM]/.test(start);

export function livePeriods(scenario: () => number | undefined): Live<Periods> {
  return live(() => {
    const item = app.item(scenario());
    return item && { id: item.id, signature: item.signature };
  }, api.scenarios.periods);
}
