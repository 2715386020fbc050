import { tick } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';

/** Edits that wait a moment for the user to stop typing. Each is the function that sends it now. */
export const unsent = new SvelteSet<() => Promise<void>>();

/** Edits that the project would not take, as on a full disk. They stay on screen, and are sent again. */
export const unsaved = new SvelteSet<() => Promise<void>>();

export async function sendEdits(): Promise<void> {
  // A change made in this very event has not been noticed yet.
  await tick();
  await Promise.all([...unsent, ...[...unsaved].filter((send) => !unsent.has(send))].map((send) => send()));
}
