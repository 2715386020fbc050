import { api } from '../../../engine/api';
import { openDialog } from '../../../shell/dialogs.svelte';
import { chooseFiles, upload } from '../../../shell/files';
import { notify } from '../../../shell/messages.svelte';
import PeriodsDialog from './PeriodsDialog.svelte';
import ValuesDialog from './ValuesDialog.svelte';

export const askForPeriods = (model: number, periods: string[]) => openDialog(PeriodsDialog, { model, periods });

/** A model without periods is asked for those first. */
export async function askForValues(model: number, name: string): Promise<void> {
  let { periods } = await api.models.overview({ id: model });
  if (periods.length === 0) {
    await askForPeriods(model, periods);
    ({ periods } = await api.models.overview({ id: model }));
  }
  if (periods.length > 0) await openDialog(ValuesDialog, { model, name, periods });
}

export async function askForFile(model: number): Promise<void> {
  const [file] = await chooseFiles();
  if (!file) return;
  const { warnings } = await api.models.takeFile({ id: model, file: await upload(file) });
  notify([`The data of ${file.name} are in the model.`, ...warnings].join(' '));
}
