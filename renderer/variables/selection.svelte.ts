import { SvelteMap } from 'svelte/reactivity';
import { app } from '../engine/state.svelte';
import { showItem } from '../services/place.svelte';

/** The variable that each model's workspace is on. */
const chosen = new SvelteMap<string, string>();

const keyOf = (model: number): string => `${app.project?.file} ${model}`;

export const chosenVariable = (model: number): string | undefined => chosen.get(keyOf(model));

export const chooseVariable = (model: number, variable: string): void => void chosen.set(keyOf(model), variable);

export function showVariable(model: number, variable: string, tab: 'Equations' | 'Network' = 'Equations'): void {
  chooseVariable(model, variable);
  showItem(model, tab);
}

/** Equations that were typed but not applied, so that a look at something else loses none. */
export const unapplied = new SvelteMap<string, string>();

export const draftKey = (model: number, part: string): string => `${keyOf(model)} ${part}`;

export type Check = 'Agreement' | 'Residuals' | 'Tracking' | 'Standard shocks' | 'Solver';

const checks = new SvelteMap<string, Check>();

export const chosenCheck = (model: number): Check | undefined => checks.get(keyOf(model));

export function showCheck(model: number, check: Check): void {
  checks.set(keyOf(model), check);
  showItem(model, 'Checks');
}
