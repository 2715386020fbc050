import type { ScenarioReference } from '../../core/scenario/reference';
import { baselineOf } from '../engine/scenarios';
import { app } from '../engine/state.svelte';
import { openDialog } from '../services/dialogs.svelte';

/** A model, and which of its scenarios to read. Both default to its baseline. */
export interface Subject {
  model: number;
  scenario?: ScenarioReference;
  against?: ScenarioReference;
}

/** Changes whenever anything does that an answer about the subject rests on. */
export function signatureOf({ model, scenario, against }: Subject): string {
  return [model, scenario?.id, against?.id, baselineOf(model)?.id].map((id) => app.item(id)?.signature).join();
}

export interface CardSubject extends Subject {
  variable: string;
  period?: string;
  /** A solution that came in the model's file, to show beside ours in place of the scenarios. */
  stored?: string;
}

export async function openVariableCard(props: CardSubject): Promise<void> {
  await openDialog(import('./VariableCard.svelte'), props);
}
