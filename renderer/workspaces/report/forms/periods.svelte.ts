import type { ReportCast } from '../../../../core/engine/features/reports/spec';
import { optionsOf, type Option } from '../../../controls/options';
import { api } from '../../../engine/api';
import { live } from '../../../engine/live.svelte';
import { marksOf } from '../parts';

/** What the forms of a part choose from. */
export interface Stock {
  model: number;
  cast: ReportCast;
  periods: string[];
}

export function periodsIn(cast: () => ReportCast | undefined): { readonly value: string[] } {
  const answer = live(
    () => {
      const first = cast()?.scenarios[0] ?? cast()?.against;
      return first && { id: first.id, marks: marksOf([first.id]) };
    },
    ({ id }, options) => api.scenarios.periods({ id }, options),
  );
  return {
    get value() {
      return answer.value?.periods ?? [];
    },
  };
}

/** The periods, after a choice that leaves it open. */
export const periodOptions = (periods: string[], open: string): Option<string | undefined>[] => [
  { value: undefined, label: open },
  ...optionsOf(periods),
];
