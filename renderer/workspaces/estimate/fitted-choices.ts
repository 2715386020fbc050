import { api } from '../../engine/api';
import type { FormMethod } from './method';
import type { SharedChoices } from './shared-job';

/**
 * Earlier choices, made to fit a method and a data set. The unit and time stay where the data have such columns, and
 * are guessed otherwise. A method for one series starts on a panel's first unit, and one for a panel lets go of it.
 */
export async function fittedChoices(
  method: FormMethod,
  data: number | undefined,
  before: SharedChoices = {},
): Promise<SharedChoices> {
  if (!data) return before;
  const guess = await api.estimates.guessIndex({ data });
  // Long data of one country are a panel of their series.
  if (method.data === 'panel') guess.unit ??= guess.series;
  const index = guess.unit && guess.time ? [guess.unit, guess.time] : undefined;
  const { columns, units } = await api.estimates.outline({ data, index });
  const ifThere = (name?: string) => columns.find((column) => column.name === name)?.name;
  const [unit, time] = [ifThere(before.unit) ?? guess.unit, ifThere(before.time) ?? guess.time];
  const filter = before.filter?.filter(({ column }) => ifThere(column)) ?? [];
  if (!guess.unit || units.length < 2) return { ...before, data, unit, time, filter };

  const { in: only, notIn = [] } = filter.find(({ column }) => column === guess.unit) ?? {};
  const others = filter.filter(({ column }) => column !== guess.unit);
  if (method.data === 'panel') return { ...before, data, unit, time, filter: only?.length === 1 ? others : filter };
  const first = only?.[0] ?? units.find((name) => !notIn.includes(name)) ?? units[0];
  return { ...before, data, time, filter: [{ column: guess.unit, in: [first] }, ...others] };
}
