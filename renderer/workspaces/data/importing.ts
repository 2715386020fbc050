import { Refusal } from '../../../core/common/refusal';
import type { DataSpec } from '../../../core/features/data/spec';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import { host } from '../../host';
import { openDialog } from '../../services/dialogs.svelte';
import { chooseFiles } from '../../services/files';
import { setStatus } from '../../services/messages.svelte';
import { showItem } from '../../services/place.svelte';

export type DataItem = Item<DataSpec>;

/** It came from a file, and not from another data set, an estimate or a download. */
export const isImported = ({ spec }: DataItem): boolean =>
  (spec.base ?? spec.fitOf) === undefined && spec.origin?.dictionary === undefined;

const endingOf = (name: string) => app.dataFormats.endings.find((ending) => name.toLowerCase().endsWith(ending));

export const withoutEnding = (name: string): string =>
  endingOf(name) ? withoutEnding(name.slice(0, name.lastIndexOf('.'))) : name;

export const chooseDataFiles = (multiple = false) =>
  chooseFiles({ accept: app.dataFormats.endings.join(','), multiple });

const partBytes = (host.uploadPart ? 32 : 4) * 1024 ** 2;

async function sendPart(upload: string, part: Blob): Promise<void> {
  if (host.uploadPart) await host.uploadPart(upload, part);
  else await api.data.uploadMore({ upload, bytes: new Uint8Array(await part.arrayBuffer()) });
}

/** In parts, to show progress, and since copying a large file at once would freeze the window. */
async function send(file: File): Promise<string> {
  const upload = await api.data.upload({ file: { name: file.name, bytes: new Uint8Array() }, size: file.size });
  try {
    for (let start = 0; start < file.size; start += partBytes) {
      if (file.size > partBytes) setStatus(`Loading ${file.name}: ${Math.round((100 * start) / file.size)}%`);
      await sendPart(upload, file.slice(start, start + partBytes));
    }
  } finally {
    setStatus('');
  }
  return upload;
}

/** One turn of the import screen. */
export interface ImportTask {
  file: File;
  /** The data set that the file probably renews. */
  renews?: number;
  sheet?: string;
}

/** Without an id the file was skipped. Closing the screen gives no answer, and ends the whole import. */
export interface ImportAnswer {
  id?: number;
  nextSheet?: string;
}

/** A file renews the data sets that came from one of its name: one for each sheet. */
function tasksFor(file: File): ImportTask[] {
  const earlier = app.itemsOf<DataSpec>('data').filter(({ spec }) => spec.origin?.file === file.name);
  const bySheet = new Map(earlier.map(({ id, spec }) => [spec.origin?.options?.sheet, id]));
  return bySheet.size === 0 ? [{ file }] : Array.from(bySheet.values(), (renews) => ({ file, renews }));
}

async function ask(task: ImportTask, index: number, count: number): Promise<ImportAnswer | undefined> {
  const [screen, upload] = await Promise.all([import('./ImportDialog.svelte'), send(task.file)]);
  try {
    return await openDialog(screen.default, { upload, task, index, count });
  } finally {
    await api.data.discard({ upload });
  }
}

function showImported(id: number): void {
  showItem(id, app.item(id)?.revision?.number === 1 ? undefined : 'Revisions');
}

async function importEach(given: ImportTask[], onimport = showImported): Promise<void> {
  const large = given.find(({ file }) => file.size >= 1024 ** 3);
  if (large) throw new Refusal(`${large.file.name} is larger than the limit of 1 GB.`);
  const tasks = [...given];
  for (const [index, task] of tasks.entries()) {
    const answer = await ask(task, index, tasks.length);
    if (!answer) return;
    if (answer.id !== undefined) onimport(answer.id);
    if (answer.nextSheet !== undefined) tasks.splice(index + 1, 0, { file: task.file, sheet: answer.nextSheet });
  }
}

/** Gives back the files that are not data. */
export async function importAll(files: File[]): Promise<File[]> {
  await importEach(files.filter(({ name }) => endingOf(name)).flatMap(tasksFor));
  return files.filter(({ name }) => !endingOf(name));
}

/** A file that the user picks is read whatever its ending. */
export const chooseData = async (): Promise<void> => importEach((await chooseDataFiles(true)).flatMap(tasksFor));

/** Imports a file of the user's choice, and leaves the window where it is. */
export async function importUnseen(): Promise<number | undefined> {
  let last: number | undefined;
  await importEach(
    (await chooseDataFiles()).map((file) => ({ file })),
    (id) => (last = id),
  );
  return last;
}

export const chooseNewerFile = async (renews: number): Promise<void> =>
  importEach((await chooseDataFiles()).map((file) => ({ file, renews })));

export async function pasteData(renews?: number): Promise<void> {
  const text = await openDialog(import('./PasteDialog.svelte'), {});
  if (text) await importEach([{ file: new File([text], 'Pasted cells'), renews }]);
}
