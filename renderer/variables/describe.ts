import { api } from '../engine/api';
import { app } from '../engine/state.svelte';
import { openDialog } from '../services/dialogs.svelte';
import { catalogueOf } from './catalogue.svelte';

/** Opens the descriptions of a model's variables for editing, starting with those of a pattern. */
export async function openDescriptions(props: { model: number; variables?: string }): Promise<void> {
  await openDialog(import('./DescriptionsDialog.svelte'), props);
}

export const describe = (model: number, descriptions: [name: string, text: string][]) =>
  api.models.describe({ id: model, descriptions });

/** What charts call a variable, or its name if it has none or the user prefers names. */
export function describerOf(model: () => number): (name: string) => string {
  const catalogue = catalogueOf(model);
  return (name) =>
    (app.preferences.labels !== 'names' && catalogue.value?.variables.find((entry) => entry.name === name)?.label) ||
    name;
}
