import { safeInFileName } from '../../core/common/file-names';
import { Refusal } from '../../core/common/refusal';
import type { FileToSave } from '../../electron/bridge';
import { api } from '../engine/api';
import { host } from '../host';
import { notify, reportFailure } from './messages.svelte';

/** Opens the system's file dialog. `accept` lists endings, such as ".csv,.xlsx". */
export function chooseFiles(options: { accept?: string; multiple?: boolean } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, options);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** A file as the engine takes it. */
export const upload = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });

/** A user's title as a file's name, on any system. */
export function fileNameFor(title: string, ending: string): string {
  return `${safeInFileName(title) || 'Untitled'}.${ending}`;
}

export async function saveFiles(files: (FileToSave & { warnings?: string[] })[]): Promise<void> {
  const where = await host.saveFiles(files.map(({ name, bytes }) => ({ name, bytes })));
  if (!where) return;
  notify(`Saved as ${where}`);
  for (const warning of files.flatMap(({ warnings = [] }) => warnings)) reportFailure(new Refusal(warning));
}

export async function exportItem(item: { id: number; name: string }, ending: string): Promise<void> {
  await saveFiles(await api.items.export({ id: item.id, fileName: fileNameFor(item.name, ending) }));
}
