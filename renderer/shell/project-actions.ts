import { stemOf } from '../../core/common/file-names';
import { Refusal } from '../../core/common/refusal';
import { counted, listInWords } from '../../core/common/words';
import { askText } from '../controls/prompts';
import { api } from '../engine/api';
import { app } from '../engine/state.svelte';
import { host } from '../host';
import { openDialog } from '../services/dialogs.svelte';
import { chooseFiles, saveFiles, upload } from '../services/files';
import { notify } from '../services/messages.svelte';
import { showItem } from '../services/place.svelte';
import { showWhatMoved } from './item-actions';
import { workspaces } from './workspaces';

export async function newProject(): Promise<void> {
  if (host.native) return host.native.chooseProject('new');
  const name = await askText('New project', 'Name', 'Untitled', 'Create');
  if (name) await api.projects.create({ name });
}

export async function openProject(): Promise<void> {
  if (host.native) return host.native.chooseProject('open');
  const [file] = await chooseFiles({ accept: '.ceteris' });
  if (file) await openProjectFile(file);
}

export async function saveCopy(): Promise<void> {
  if (host.native) return host.native.chooseProject('saveCopy');
  const name = await askText('Save as', 'Name', `${app.project?.name} copy`, 'Save');
  if (name) await api.projects.saveCopy({ name });
}

export async function revealProject(): Promise<void> {
  if (host.native) return host.native.chooseProject('reveal');
  await saveFiles([await api.projects.download({})]);
}

const importers = () =>
  workspaces
    .toSorted((a, b) => Number(b.group === 'Models') - Number(a.group === 'Models'))
    .flatMap((workspace) => workspace.imports ?? []);

const endingsTaken = (): string[] => [...new Set(importers().flatMap((importer) => importer.endings))];

async function openProjectFile(file: File): Promise<void> {
  if (host.native) return host.native.openDroppedProject(file);
  await api.projects.openCopy({ file: await upload(file) });
  notify(`A browser cannot change the original, so you are working on a copy: ${app.project?.file}`);
}

async function openOrTake(file: File): Promise<void> {
  const choice = await openDialog(import('./exchange/OpenOrTakeDialog.svelte'), { name: file.name });
  if (choice === 'open') return openProjectFile(file);
  if (!choice) return;
  const theirs = await api.exchange.open({ file: await upload(file) });
  const taken = await openDialog(import('./exchange/TakeDialog.svelte'), { name: file.name, theirs });
  await api.exchange.close({});
  const written = taken?.filter(({ action }) => action === 'add' || action === 'replace') ?? [];
  const refreshed = written.filter(({ after, error }) => after || error);
  if (written.length > 0) showItem(written.at(-1)?.id);
  if (refreshed.length > 0) await showWhatMoved(refreshed);
  else if (taken) notify(`${counted(written.length, 'item')} taken from ${file.name}`);
}

/** Opens a project, or brings data and models into the open one. With none open, it starts one. */
export async function importFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  const project = files.find((file) => /\.ceteris$/i.test(file.name));
  if (project) return app.project ? openOrTake(project) : openProjectFile(project);

  const endings = endingsTaken();
  const isKnown = (file: File): boolean => endings.some((ending) => file.name.toLowerCase().endsWith(ending));
  let left = files.filter(isKnown);
  if (left.length > 0 && !app.project) {
    await api.projects.create({ name: stemOf(left[0].name) });
    showItem(undefined);
  }
  for (const importer of importers()) if (left.length > 0) left = await importer.take(left);
  const unread = [...left, ...files.filter((file) => !isKnown(file))].map((file) => file.name);
  if (unread.length > 0) {
    const why = app.dataFormats.unread[unread[0].slice(unread[0].lastIndexOf('.')).toLowerCase()];
    if (why && unread.length === 1) throw new Refusal(`${unread[0]} ${why}`);
    throw new Refusal(`Ceteris cannot read ${listInWords(unread, 3)}. It reads ${listInWords(endings)} files.`);
  }
}

export async function chooseAndImport(): Promise<void> {
  await importFiles(await chooseFiles({ accept: [...endingsTaken(), '.ceteris'].join(','), multiple: true }));
}

export async function importWaitingFiles(): Promise<void> {
  const files = await api.projects.takeWaitingFiles({});
  await importFiles(files.map(({ name, bytes }) => new File([bytes as Uint8Array<ArrayBuffer>], name)));
}
