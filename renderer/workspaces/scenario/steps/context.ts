import { api } from '../../../engine/api';
import type { Periods } from '../../comparison/question.svelte';

/** What the form of a step knows of its scenario. */
export interface StepContext extends Periods {
  model: number;
  /** The scenario whose solution the steps start from. */
  parent: number;
}

export const periodsBetween = ({ periods }: Periods, start: string, end: string): string[] =>
  periods.slice(Math.max(0, periods.indexOf(start)), periods.includes(end) ? periods.indexOf(end) + 1 : undefined);

/** A variable's values before the steps, rounded for a form to start from. */
export async function valuesBefore(context: StepContext, name: string, periods: string[]): Promise<number[]> {
  const series = await api.scenarios.series({ id: context.parent, name });
  return periods.map((period) => Number((series[period] ?? 0).toPrecision(6)));
}

export const namesIn = (pattern: string): string[] => pattern.split(/\s+/).filter(Boolean);
