import { isPattern } from '../../../../core/model/views/search';
import { datatypes } from '../../../../core/scenario/datatypes';
import type { WrittenStep } from '../../../../core/scenario/steps/list';
import { api } from '../../../engine/api';
import { attempt } from '../../../services/messages.svelte';
import type { PlacedError } from '../../../variables/editor/check';
import type { Periods } from '../../comparison/periods.svelte';

/** What the form of a step knows of its scenario. */
export interface StepContext extends Periods {
  model: number;
  /** The scenario whose solution the steps start from. */
  parent: number;
}

export interface FormProps<Step> {
  step: Step;
  context: StepContext;
  asText: boolean;
  error?: PlacedError;
  addAfter(step: WrittenStep): void;
}

/** A variable's values before the steps, for a form to start from. Fewer digits would be a change of their own. */
export async function valuesBefore(context: StepContext, name: string, periods: string[]): Promise<number[]> {
  const series = await api.scenarios.series({ id: context.parent, name });
  return periods.map((period) => Number((series[period] ?? 0).toPrecision(10)));
}

/** The same as a level, as growth, or in per cent of `gdp`. */
export async function presentValues(
  context: StepContext,
  name: string,
  periods: string[],
  datatype: string,
  gdp = '',
): Promise<number[]> {
  const values = await valuesBefore(context, name, periods);
  if (datatype === datatypes.level) return values;
  const isGrowth = datatype === datatypes.growth;
  const earlier = periods.map((period) => context.periods[context.periods.indexOf(period) - 1]);
  const bases = await (isGrowth ? valuesBefore(context, name, earlier) : valuesBefore(context, gdp, periods));
  return values.map((value, i) => (bases[i] ? Number((100 * (value / bases[i] - Number(isGrowth))).toFixed(2)) : 0));
}

/** A step that takes whole names is given those that a group or a wildcard stands for now. */
export async function namesIn({ model }: StepContext, pattern: string): Promise<string[]> {
  if (!isPattern(pattern)) return pattern.split(/\s+/).filter(Boolean);
  return (await attempt(() => api.models.match({ id: model, pattern }))) ?? [];
}
