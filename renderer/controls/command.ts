import type { Component } from 'svelte';

export type Icon = Component<{ size?: number }>;

/** An entry of a menu or of the command palette. A failure of `run` is shown to the user. */
export interface Command {
  label: string;
  run(): unknown;
  /** A second line that says what it does. */
  hint?: string;
  icon?: Icon;
  disabled?: boolean;
  /** Of several alternatives, the one that holds now. */
  chosen?: boolean;
  /** Draws a line above it in a menu. */
  apart?: boolean;
  /** How the native menu names it. */
  id?: string;
  /** Such as "Mod+Shift+Z", where Mod is Ctrl or Cmd. */
  keys?: string;
}

const mac = navigator.userAgent.includes('Mac');

export const keysInWords = (keys: string): string =>
  mac ? keys.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥') : keys.replace('Mod', 'Ctrl');

export function keysOf(event: KeyboardEvent): string {
  const held = [(mac ? event.metaKey : event.ctrlKey) && 'Mod', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  // On a keyboard without Latin letters, a shortcut goes by the key's place.
  const letter = /^[^ -~]$/.test(event.key) ? /^Key(\w)$/.exec(event.code)?.[1] : undefined;
  const key = letter ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  return [...held.filter(Boolean), key].join('+');
}
