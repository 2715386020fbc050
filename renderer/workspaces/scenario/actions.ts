import type { Overview } from '../../../core/model/views/overview';
import { api } from '../../engine/api';
import { openDialog } from '../../services/dialogs.svelte';
import { showItem } from '../../services/place.svelte';
import { currentModel } from '../comparison/actions';
import ForecastDialog from './ForecastDialog.svelte';

/** It starts with a blank update, so that the next thing to do is in view. */
export async function branchFrom(parent: number): Promise<void> {
  showItem(await api.scenarios.branch({ parent, steps: [{ update: '' }] }), 'Charts');
}

export const newScenario = async (model = currentModel()): Promise<void> =>
  branchFrom(await api.scenarios.baselineOf({ model }));

export const askForForecast = (model: number, { forecast, hasAddFactors }: Overview) =>
  openDialog(ForecastDialog, { model, usual: forecast, hasAddFactors });
