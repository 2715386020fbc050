import { api } from '../../engine/api';
import { app } from '../../engine/state.svelte';
import { openDialog } from '../../services/dialogs.svelte';
import { here, showItem } from '../../services/place.svelte';
import { fittedChoices } from './fitted-choices';
import type { Method } from './method';
import { hasEquations, hasForm, isEstimate } from './methods';
import { nameIfUnnamed } from './naming';
import { dataIdOf, newJob } from './shared-job';

/** The data set that is open, or that the open estimate uses, or else the newest. */
export function likelyData(): number | undefined {
  const open = here.item;
  if (open?.type === 'data') return open.id;
  const used = isEstimate(open) ? dataIdOf({ data: String(open.spec.job.data) }) : undefined;
  return app.item(used)?.id ?? app.itemsOf('data').at(-1)?.id;
}

export async function createEstimate(method: Method, data: number | undefined): Promise<unknown> {
  if (!hasForm(method)) return method.create(data);
  const job = newJob(method, await fittedChoices(method, data));
  return showItem(await api.estimates.create({ name: method.label, job }));
}

export async function chooseMethod(data = likelyData()): Promise<void> {
  const chosen = await openDialog(import('./MethodDialog.svelte'), { data });
  if (chosen) await createEstimate(chosen.method, chosen.data);
}

export async function setSideBySide(first?: number): Promise<void> {
  if (first) await nameIfUnnamed(first);
  const kept = app.itemsOf('estimate').filter((item) => hasEquations(item) && (item.revision || item.id === first));
  const sameData = kept.filter((item) => !first || item.inputs.some((id) => app.item(first)?.inputs.includes(id)));
  const estimates = sameData.map(({ id }) => id).slice(-6);
  if (first && !estimates.includes(first)) estimates[0] = first;
  showItem(await api.items.create({ type: 'estimate-table', name: 'Side by side', spec: { estimates } }));
}
