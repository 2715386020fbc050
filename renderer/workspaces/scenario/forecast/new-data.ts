import type { NewData as Asked } from '../../../../core/features/forecasts/brought';
import type { ModelSpec } from '../../../../core/features/models/item-type';
import { api } from '../../../engine/api';
import { allScenarios, baselineOf, type Scenario } from '../../../engine/scenarios';
import type { Item } from '../../../engine/state.svelte';
import { openDialog } from '../../../services/dialogs.svelte';
import { chooseFiles, upload } from '../../../services/files';
import { here, showItem } from '../../../services/place.svelte';

/** A file, typed figures, or a data set of the project. */
export type NewData = Asked['data'];

/** Where the data went. Those that are not meant for a forecast become a data set. */
export type Taken = { round: number } | 'model' | 'data set';

/** Shows what the data would change in a forecast or a model, and then takes them. Gives nothing if the user cancels. */
export async function bringData(id: number, data: NewData, mayBeDataSet = false): Promise<Taken | undefined> {
  const taken = await openDialog(import('./NewDataDialog.svelte'), { id, data, mayBeDataSet });
  if (typeof taken === 'object') showItem(taken.round, 'Outturns');
  return taken;
}

export async function askForNewData(forecast: Scenario): Promise<void> {
  const [file] = await chooseFiles();
  if (file) await bringData(forecast.id, await upload(file));
}

async function lookAt(model: number, data: NewData) {
  const { series, uncovered } = await api.forecasts.preview({ id: model, data });
  return {
    uncovered,
    figures: series.reduce((count, { cells }) => count + cells.length, 0),
    isInDoubt: series.some(
      ({ heading, doubt, likely, solvedAway }) => doubt || (likely && likely.name !== heading) || solvedAway.length > 0,
    ),
  };
}

/**
 * Data for a model go through the preview. It stays shut, and `take` lays them in, where it has no doubt and nothing
 * to show: for one typed figure or path, and while the model has no solution to hold them against.
 */
export async function bringDataToModel(model: number, data: NewData, take: () => unknown): Promise<Taken | undefined> {
  const { figures, isInDoubt } = await lookAt(model, data);
  const isTyped = typeof data === 'object' && ('path' in data || ('cells' in data && figures < 2));
  if (isInDoubt || (baselineOf(model)?.revision && !isTyped)) return bringData(model, data);
  await take();
  return 'model';
}

/** Before a model is updated, shows what the data set that it follows has gained. Gives whether to go on. */
export async function previewFollowed({ id, spec }: Item<ModelSpec>): Promise<boolean> {
  // A data set that cannot be read is for the update to report.
  const seen = spec.data === undefined ? undefined : await lookAt(id, spec.data).catch(() => undefined);
  return spec.data === undefined || !(seen?.figures || seen?.uncovered.length) || !!(await bringData(id, spec.data));
}

/** Data that are dropped on a forecast, or on a baseline, are its outturns. Gives back the files that are not. */
export async function dropOnForecast(files: File[]): Promise<File[]> {
  const shown = allScenarios().find(({ id }) => id === here.item?.id);
  if (!shown || files.length !== 1 || !(shown.spec.forecast || (shown.spec.parent === undefined && shown.revision)))
    return files;
  return (await bringData(shown.id, await upload(files[0]), true)) === 'data set' ? files : [];
}
