import type { Specification } from '../../../../core/model/coefficients/specification';
import { api } from '../../../engine/api';
import { sendEdits } from '../../../engine/unsent.svelte';
import { openDialog } from '../../../services/dialogs.svelte';
import { notifyWithUndo } from '../../../shell/item-actions';
import { showVariable } from '../../../variables/selection.svelte';

export interface Change {
  variable: string;
  specification: Specification;
}

/** Without a specification, it starts from the model's own. */
export async function estimateInModel(model: number, variable: string, given?: Specification): Promise<void> {
  const specification = given ?? (await api.estimates.specificationIn({ model, variable }));
  await openDialog(import('./EstimateDialog.svelte'), { model, variable, specification });
}

export async function estimateAll(model: number): Promise<void> {
  await openDialog(import('./EstimateAllDialog.svelte'), { model });
}

export async function takeBack(id: number): Promise<void> {
  await sendEdits();
  const { model, variable, specification } = await api.estimates.takeBack({ id });
  showVariable(model, variable);
  await estimateInModel(model, variable, specification);
}

export async function applyChanges(model: number, changes: Change[], keepBaseline: boolean): Promise<void> {
  const { warnings } = await api.estimates.applyIn({ model, changes, keepBaseline });
  notifyWithUndo(['The model has the new estimates.', ...warnings].join(' '));
}
