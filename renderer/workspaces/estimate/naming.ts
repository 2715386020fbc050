import { freeName as numbered } from '../../../core/common/first-free';
import { seriesName } from '../../../core/estimation/equation/typed';
import { plainTerm, withinLog } from '../../../core/estimation/formula/term-names';
import { partsOf } from '../../../core/estimation/formula/pickers';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import { isEstimate, methodOf, methods } from './methods';

const withoutNumber = (name: string): string => name.replace(/ \(\d\d?\)$/, '');

/** A new estimate is called after its method until the user names it or keeps it. */
export const isUnnamed = ({ name, revision }: Item): boolean =>
  !revision && methods.some(({ label }) => label === withoutNumber(name));

/** With a number, if another estimate has the name. */
export function freeName(wanted: string): string {
  const taken = new Set(app.itemsOf('estimate').map(({ name }) => name));
  const stem = withoutNumber(wanted);
  return numbered(stem, (name) => taken.has(name));
}

/** After what it explains, or else after its data. */
export async function suggestedName(item: Item): Promise<string> {
  if (!isEstimate(item)) return item.name;
  const { kind, formula = '', variable, equation } = item.spec.job;
  const written = /[\p{L}_][\p{L}\d_]*(?![\p{L}\d_(])/u.exec(String(equation ?? ''))?.[0];
  const { columns = [] } = written && item.inputs[0] ? await api.estimates.outline({ data: item.inputs[0] }) : {};
  const explained = columns.find(({ name }) => seriesName(name) === written)?.name ?? written;
  const outcome = plainTerm(String(explained ?? variable ?? partsOf(String(formula))?.outcome ?? ''));
  const subject = (withinLog(outcome) ?? outcome) || app.item(item.inputs[0])?.name;
  return subject ? freeName([methodOf(kind)?.namePrefix ?? [], subject].flat().join(' ')) : item.name;
}

/** Before something is made from an estimate that was never kept, so that the two do not go by the method's name. */
export async function nameIfUnnamed(id: number): Promise<void> {
  const item = app.item(id);
  if (item && isUnnamed(item)) await api.items.update({ id, name: await suggestedName(item) });
}
