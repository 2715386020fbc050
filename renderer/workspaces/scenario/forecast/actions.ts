import { allScenarios, baselineOf, type Scenario } from '../../../engine/scenarios';
import { app } from '../../../engine/state.svelte';
import { openDialog } from '../../../services/dialogs.svelte';
import { chooseFiles, upload } from '../../../services/files';
import { notify } from '../../../services/messages.svelte';
import { here, showItem } from '../../../services/place.svelte';
import { showWhatMoved } from '../../../shell/item-actions';
import type { NewData } from './new-data';

/** Shows what the data would change, and then takes them. Gives 0 if the user would rather have them as a data set. */
export async function bringData(
  forecast: Scenario,
  data: NewData,
  options: { toModel?: boolean; mayBeDataSet?: boolean } = {},
) {
  const round = await openDialog(import('./NewDataDialog.svelte'), { forecast, data, ...options });
  if (round) showItem(round, 'Outturns');
  return round;
}

export async function askForNewData(forecast: Scenario): Promise<void> {
  const [file] = await chooseFiles();
  if (file) await bringData(forecast, await upload(file));
}

/** Gives whether there was a forecast to hold the data against. A model that cannot be solved yet has none. */
export async function bringDataToModel(model: number, data: File | number): Promise<boolean> {
  const own = baselineOf(model);
  if (!own?.revision) return false;
  await bringData(own, typeof data === 'number' ? data : await upload(data), { toModel: true });
  return true;
}

/** Data that are dropped on a forecast, or on a baseline, are its outturns. Gives back the files that are not. */
export async function dropOnForecast(files: File[]): Promise<File[]> {
  const shown = allScenarios().find(({ id }) => id === here.item?.id);
  if (!shown || files.length !== 1 || !(shown.spec.forecast || (shown.spec.parent === undefined && shown.revision)))
    return files;
  return (await bringData(shown, await upload(files[0]), { mayBeDataSet: true })) === 0 ? files : [];
}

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
