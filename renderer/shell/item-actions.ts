import Archive from '@lucide/svelte/icons/archive';
import Copy from '@lucide/svelte/icons/copy';
import Folder from '@lucide/svelte/icons/folder';
import History from '@lucide/svelte/icons/history';
import Pencil from '@lucide/svelte/icons/pencil';
import RefreshCw from '@lucide/svelte/icons/refresh-cw';
import Send from '@lucide/svelte/icons/send';
import Trash from '@lucide/svelte/icons/trash-2';
import { Refusal } from '../../core/common/refusal';
import type { Refreshed } from '../../core/engine/refresh';
import type { Command } from '../controls/command';
import { askText } from '../controls/prompts';
import { api } from '../engine/api';
import { app, type Item } from '../engine/state.svelte';
import { openDialog } from '../services/dialogs.svelte';
import { fileNameFor, saveFiles } from '../services/files';
import { notify } from '../services/messages.svelte';
import { here, showItem } from '../services/place.svelte';
import { workspaceOf, workspaces } from './workspaces';

export async function renameItem({ id, name: old }: Item): Promise<void> {
  await askText('Rename', 'Name', old, 'Rename', (name) => api.items.update({ id, name }));
}

export async function duplicateItem(item: Item): Promise<void> {
  showItem(await (workspaceOf(item.type)?.duplicate?.(item) ?? api.items.duplicate({ id: item.id })));
}

export async function deleteItem({ id, name, parent }: Item): Promise<void> {
  await api.items.remove({ id });
  if (!here.item) showItem(parent);
  const restore = () => api.items.restore({ id }).then(() => showItem(id));
  notify(`“${name}” is in the bin`, { label: 'Restore', run: restore });
}

/** Puts an item before or after one that is listed beside it. */
export async function moveItem(item: Item, target: Item, side: 'before' | 'after'): Promise<void> {
  const step = side === 'after' ? 1 : -1;
  const beyond = app.items[app.items.indexOf(target) + step]?.position ?? target.position + 2 * step;
  await api.items.update({ id: item.id, position: (target.position + beyond) / 2 });
}

export async function showWhatMoved(refreshed: Refreshed[]): Promise<void> {
  if (refreshed.length > 0) await openDialog(import('./WhatMovedDialog.svelte'), { refreshed });
}

export const showDifferences = (was: { id: number; revision?: number }, now: { id: number }) =>
  openDialog(import('./DifferencesDialog.svelte'), { was, now });

/** Whether the user agrees to the update of these items, and of all that they rest on. */
async function mayUpdate(items: Item[]): Promise<boolean> {
  const ids = new Set(items.map(({ id }) => id));
  for (const id of ids) {
    const item = app.item(id);
    item?.inputs.forEach((input) => ids.add(input));
    if (item?.state === 'outOfDate' && (await workspaceOf(item.type)?.beforeUpdate?.(item)) === false) return false;
  }
  return true;
}

/** Gives whether it was kept. */
export async function keepItem(item: Item): Promise<boolean> {
  return (await mayUpdate([item])) && !!(await api.items.keep({ id: item.id }));
}

export async function updateEverything(): Promise<void> {
  const behind = app.items.filter(({ state, archived }) => state === 'outOfDate' && !archived);
  if (!(await mayUpdate(behind))) return;
  const refreshed = await api.items.updateEverything({});
  if (refreshed.length === 0) notify('Everything is up to date');
  await showWhatMoved(refreshed);
}

export async function undoOrRedo(direction: 'undo' | 'redo'): Promise<void> {
  const step = await api.items[direction]({});
  if (!step) return;
  notify(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${step.label}`);
  // The user should see what changed.
  const changed = step.items.filter((id) => app.item(id));
  if (changed.length > 0 && !changed.includes(here.item?.id ?? 0)) showItem(changed[0]);
}

/** Tells of the change that was just made, and offers to undo that one and no later one. */
export function notifyWithUndo(text: string): void {
  const step = app.project?.undo;
  function run(): Promise<void> {
    if (app.project?.undo === step) return undoOrRedo('undo');
    throw new Refusal('You have changed something else since. Use Undo at the foot of the window, one step at a time.');
  }
  notify(text, { label: 'Undo', run });
}

export async function renameFolder(name: string, items: Item[]): Promise<void> {
  const ids = items.filter(({ view }) => view.folder === name).map(({ id }) => id);
  await askText('Rename the folder', 'Name', name, 'Rename', (folder) => api.items.file({ ids, folder }));
}

/** What can be done to one item or to several at once. */
export function filingCommands(items: Item[]): Command[] {
  const ids = items.map(({ id }) => id);
  const archived = !items.every((item) => item.archived);
  const fileName = fileNameFor(items.length === 1 ? items[0].name : `From ${app.project?.name}`, 'ceteris');
  return [
    {
      label: 'Send…',
      icon: Send,
      run: async () => saveFiles(await api.exchange.send({ ids, fileName })),
    },
    {
      label: 'Folder and tags…',
      icon: Folder,
      run: () => openDialog(import('./FilingDialog.svelte'), { items }),
    },
    {
      label: archived ? 'Archive' : 'Take out of the archive',
      icon: Archive,
      run: () => api.items.file({ ids, archived }),
    },
  ];
}

export function commandsFor(item: Item): Command[] {
  const own = item.unreadable
    ? []
    : workspaces.toReversed().flatMap((workspace) => workspace.itemCommands?.(item) ?? []);
  const showHistory = () => openDialog(import('./RevisionsDialog.svelte'), { id: item.id });
  const update: Command = { label: 'Update', icon: RefreshCw, run: () => keepItem(item) };
  return [
    ...(item.state === 'outOfDate' ? [update] : []),
    ...own,
    { label: 'Rename…', icon: Pencil, keys: 'F2', apart: own.length > 0, run: () => renameItem(item) },
    { label: 'Duplicate', icon: Copy, keys: 'Mod+D', run: () => duplicateItem(item) },
    ...(item.revision ? [{ label: 'Revisions…', icon: History, run: showHistory }] : []),
    ...filingCommands([item]).map((command, i) => ({ ...command, apart: i === 0 })),
    { label: 'Delete', icon: Trash, run: () => deleteItem(item) },
  ];
}
