import type { Refreshed } from '../../../../core/engine/refresh';
import { currentBaseline } from '../../../../core/scenario/rounds';
import { app } from '../../../engine/state.svelte';
import { openDialog } from '../../../shell/dialogs.svelte';
import { chooseFiles, upload } from '../../../shell/files';
import { notify } from '../../../shell/messages.svelte';
import { here, showItem } from '../../../shell/place.svelte';
import { allScenarios, baselineOf, scenariosOf, type Scenario } from '../scenarios';

/** A file, or a data set of the project. */
export type NewData = Awaited<ReturnType<typeof upload>> | number;

/** Shows what the data would change, and then takes them. Data that are brought to a model may go into its own. */
export async function bringData(forecast: Scenario, data: NewData, toModel = false): Promise<void> {
  const round = await openDialog((await import('./NewDataDialog.svelte')).default, { forecast, data, toModel });
  if (round) showItem(round, 'Outturns');
}

export async function askForNewData(forecast: Scenario): Promise<void> {
  const [file] = await chooseFiles();
  if (file) await bringData(forecast, await upload(file));
}

/** Gives whether there was a forecast to hold the data against. A model that cannot be solved yet has none. */
export async function bringDataToModel(model: number, data: File | number): Promise<boolean> {
  const own = baselineOf(model);
  if (!own?.revision) return false;
  await bringData(own, typeof data === 'number' ? data : await upload(data), true);
  return true;
}

/** Data that are dropped on a forecast, or on a baseline, are its outturns. Gives back the files that are not. */
export async function dropOnForecast(files: File[]): Promise<File[]> {
  const shown = allScenarios().find(({ id }) => id === here.item?.id);
  if (!shown || files.length !== 1 || !(shown.spec.forecast || (shown.spec.parent === undefined && shown.revision)))
    return files;
  const { default: NewDataDialog } = await import('./NewDataDialog.svelte');
  const round = await openDialog(NewDataDialog, { forecast: shown, data: await upload(files[0]), mayBeDataSet: true });
  if (round) showItem(round, 'Outturns');
  return round === 0 ? files : [];
}

/** The forecast that data for a model's next round go to: one that is under way, or else the baseline. */
export function nextRoundOf(model: number): Scenario | undefined {
  const all = scenariosOf(model);
  const baseline = currentBaseline(all);
  return (
    all.findLast(({ spec }) => spec.forecast && spec.parent !== undefined && spec.parent === baseline?.id) ?? baseline
  );
}

async function showMoved(refreshed: Refreshed[]): Promise<void> {
  if (refreshed.length > 0)
    await openDialog((await import('../../../shell/UpdateSummary.svelte')).default, { refreshed });
}

export async function publish(forecast: Scenario): Promise<void> {
  const done = await openDialog((await import('./PublishDialog.svelte')).default, { forecast });
  if (!done) return;
  showItem(done.id, forecast.spec.forecast ? 'Revision' : 'Sheet');
  notify(`Published “${app.item(done.id)?.name}”. It is now the baseline.`);
  await showMoved(done.moved);
}

export async function makeBaseline(forecast: Scenario): Promise<void> {
  const done = await openDialog((await import('./PublishDialog.svelte')).default, { forecast, onlyBaseline: true });
  if (done) await showMoved(done.moved);
}
