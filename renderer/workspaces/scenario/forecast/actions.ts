import type { Scenario } from '../../../engine/scenarios';
import { app } from '../../../engine/state.svelte';
import { openDialog } from '../../../services/dialogs.svelte';
import { notify } from '../../../services/messages.svelte';
import { showItem } from '../../../services/place.svelte';
import { showWhatMoved } from '../../../shell/item-actions';

export async function publish(forecast: Scenario): Promise<void> {
  const done = await openDialog(import('./PublishDialog.svelte'), { forecast });
  if (!done) return;
  showItem(done.id, forecast.spec.forecast ? 'Revision' : 'Sheet');
  notify(`Published “${app.item(done.id)?.name}”. It is now the baseline.`);
  await showWhatMoved(done.moved);
}

export async function makeBaseline(forecast: Scenario): Promise<void> {
  const done = await openDialog(import('./PublishDialog.svelte'), { forecast, onlyBaseline: true });
  if (done) await showWhatMoved(done.moved);
}
