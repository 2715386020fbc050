import { asRefusal, Cancelled } from '../../core/common/refusal';
import { sendEdits } from '../engine/unsent.svelte';

export interface Toast {
  id: number;
  text: string;
  tone: 'plain' | 'bad';
  action?: { label: string; run(): unknown };
}

export const messages = $state<{ toasts: Toast[]; status: string }>({ toasts: [], status: '' });

const msPerLetter = 80;
let nextId = 1;

export function dismiss(id: number): void {
  messages.toasts = messages.toasts.filter((toast) => toast.id !== id);
}

/** A confirmation that goes away by itself, once there has been time to read it. */
export function notify(text: string, action?: Toast['action']): void {
  const id = nextId++;
  messages.toasts = [...messages.toasts.filter((toast) => toast.tone === 'bad'), { id, text, tone: 'plain', action }];
  setTimeout(() => dismiss(id), Math.max(action ? 7000 : 3500, msPerLetter * text.length));
}

/** For a failure that has no place of its own on the screen. It stays until its id is dismissed. */
export function reportFailure(error: unknown): number {
  const id = nextId++;
  if (error instanceof Cancelled) return id;
  const text = asRefusal(error).message;
  const others = messages.toasts.filter((toast) => toast.text !== text).slice(-2);
  messages.toasts = [...others, { id, text, tone: 'bad' }];
  return id;
}

/** Does what the user asked for, once what they typed is saved. A failure is shown, and gives `undefined`. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    await sendEdits();
    return await action();
  } catch (error) {
    reportFailure(error);
    return undefined;
  }
}

/** The line at the left of the status bar, such as "Solved 2024–2040 in 9 ms". */
export function setStatus(text: string): void {
  messages.status = text;
}
