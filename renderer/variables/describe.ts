import { api } from '../engine/api';
import { openDialog } from '../services/dialogs.svelte';

/** Opens the descriptions of a model's variables for editing, starting with those of a pattern. */
export async function openDescriptions(props: { model: number; variables?: string }): Promise<void> {
  await openDialog(import('./DescriptionsDialog.svelte'), props);
}

export const describe = (model: number, descriptions: [name: string, text: string][]) =>
  api.models.describe({ id: model, descriptions });
