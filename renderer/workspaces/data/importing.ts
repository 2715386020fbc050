import { Refusal } from '../../../core/common/refusal';
import { dataEndings } from '../../../core/data/read/endings';
import type { DataSpec } from '../../../core/engine/features/data/spec';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import { host } from '../../host';
import { openDialog } from '../../shell/dialogs.svelte';
import { chooseFiles } from '../../shell/files';
import { setStatus } from '../../shell/messages.svelte';
import { showItem } from '../../shell/place.svelte';

export type DataItem = Item<DataSpec>;

const pastedName = 'Pasted cells';

/** It came from a file, and not from another data set. */
export const isImported = (item: Item): boolean => (item as DataItem).spec.base === undefined;

const partBytes = (host.uploadPart ? 32 : 4) * 1024 ** 2;

async function sendPart(upload: string, part: Blob): Promise<void> {
  if (host.uploadPart) await host.uploadPart(upload, part);
  else await api.data.uploadMore({ upload, bytes: new Uint8Array(await part.arrayBuffer()) });
}

/** In parts, to show progress, and since copying a large file at once would freeze the window. */
async function send(file: File): Promise<string> {
  const upload = await api.data.upload({ file: { name: file.name, bytes: new Uint8Array() }, size: file.size });
  for (let start = 0; start < file.size; start += partBytes) {
    if (file.size > partBytes) setStatus(`Loading ${file.name}: ${Math.round((100 * start) / file.size)}%`);
    await sendPart(upload, file.slice(start, start + partBytes));
  }
  setStatus('');
  return upload;
}

/** Opens the import screen, and gives the data set unless the user cancels. `into` is one that the file renews. */
export async function importData(file: File, into?: number): Promise<number | undefined> {
  if (file.size >= 1024 ** 3) throw new Refusal(`${file.name} is larger than the limit of 1 GB.`);
  const [screen, token] = await Promise.all([import('./ImportDialog.svelte'), send(file)]);
  try {
    const namesake = app
      .itemsOf<DataSpec>('data')
      .findLast((item) => item.spec.origin?.file === file.name && file.name !== pastedName);
    return await openDialog(screen.default, { upload: token, fileName: file.name, renews: into ?? namesake?.id });
  } finally {
    await api.data.discard({ upload: token });
  }
}

async function importAndShow(file: File, into?: number): Promise<void> {
  const id = await importData(file, into);
  if (id !== undefined) showItem(id, app.item(id)?.revision?.number === 1 ? undefined : 'Revisions');
}

export async function importAll(files: File[]): Promise<File[]> {
  const isData = (file: File): boolean => dataEndings.some((ending) => file.name.toLowerCase().endsWith(ending));
  for (const file of files.filter(isData)) await importAndShow(file);
  return files.filter((file) => !isData(file));
}

const accept = dataEndings.join(',');

export const chooseData = async (): Promise<unknown> => importAll(await chooseFiles({ accept, multiple: true }));

export async function chooseNewerFile(id: number): Promise<void> {
  const [file] = await chooseFiles({ accept });
  if (file) await importAndShow(file, id);
}

export async function pasteData(into?: number): Promise<void> {
  const text = await openDialog((await import('./PasteDialog.svelte')).default, {});
  if (text) await importAndShow(new File([text], pastedName), into);
}
