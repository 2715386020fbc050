import { api } from '../../../engine/api';
import { openDialog } from '../../../services/dialogs.svelte';
import { chooseFiles } from '../../../services/files';
import { giveData } from '../import';
import PeriodsDialog from './PeriodsDialog.svelte';
import ValuesDialog from './ValuesDialog.svelte';

export const askForPeriods = (model: number, periods: string[]) => openDialog(PeriodsDialog, { model, periods });

/** A model without periods is asked for those first. */
export async function askForValues(model: number, name: string): Promise<void> {
  let overview = await api.models.overview({ id: model });
  if (overview.periods.length === 0) {
    await askForPeriods(model, []);
    overview = await api.models.overview({ id: model });
  }
  const { periods, window } = overview;
  if (periods.length === 0) return;
  const [series] = await api.models.cells({ id: model, names: [name], start: 0, end: periods.length });
  const { variables } = await api.models.catalogue({ id: model });
  const hasEquation = variables.some((entry) => entry.name === name && entry.traits.includes('endogenous'));
  await openDialog(ValuesDialog, {
    model,
    name,
    hasEquation,
    periods,
    series: series ?? undefined,
    solvedFrom: window.start,
  });
}

export async function askForFile(model: number): Promise<void> {
  const [file] = await chooseFiles();
  if (file) await giveData(model, file);
}
