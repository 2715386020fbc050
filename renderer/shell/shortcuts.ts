import { keysOf, type Command } from '../controls/command';
import { dialogs } from '../services/dialogs.svelte';
import { attempt, notify } from '../services/messages.svelte';
import { allCommands } from './commands';
import { focusNextRegion } from './focus';

const editsText = (element: Element | null): boolean =>
  element?.matches('textarea, [contenteditable="true"], input:not([type=checkbox], [type=radio], [type=range])') ??
  false;

const isUndoOrRedo = (command: Command): boolean => command.id?.startsWith('edit.') ?? false;

function start(command: Command): void {
  if (!command.disabled && (dialogs.open.length === 0 || command.id === 'help.open')) void attempt(command.run);
}

export function onKeydown(event: KeyboardEvent): void {
  if (event.defaultPrevented || !event.key || !(event.ctrlKey || event.metaKey || /^F\d/.test(event.key))) return;
  const keys = keysOf(event).replace('Mod+Y', 'Mod+Shift+Z');
  const command = allCommands().find((candidate) => candidate.keys === keys);
  if (command && isUndoOrRedo(command) && editsText(document.activeElement)) return;
  if (command) start(command);
  else if (keys === 'Mod+S') void attempt(() => notify('Every change is saved as you make it'));
  else if (event.key === 'F6') focusNextRegion(event.shiftKey ? -1 : 1);
  else return;
  event.preventDefault();
}

export function onMenuCommand(id: string): void {
  const command = allCommands().find((candidate) => candidate.id === id);
  if (command && isUndoOrRedo(command) && editsText(document.activeElement)) document.execCommand(id.slice(5));
  else if (command) start(command);
}
