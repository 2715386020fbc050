import { app } from '../engine/state.svelte';
import { catalogueOf } from './catalogue.svelte';

/** What charts call a variable, or its name if it has none or the user prefers names. */
export function describerOf(model: () => number): (name: string) => string {
  const catalogue = catalogueOf(model);
  return (name) =>
    (app.preferences.labels !== 'names' && catalogue.value?.variables.find((entry) => entry.name === name)?.label) ||
    name;
}
