import { stemOf } from '../../core/common/file-names';
import { Refusal } from '../../core/common/refusal';
import { listInWords } from '../../core/common/words';
import { api } from '../engine/api';
import { app } from '../engine/state.svelte';
import { host } from '../host';
import { chooseFiles, saveFiles, upload } from './files';
import { notify } from './messages.svelte';
import { showItem } from './place.svelte';
import { askText } from './questions';
import { workspaces } from './workspaces';

export async function newProject(): Promise<void> {
  if (host.native) return host.native.chooseProject('new');
  const name = await askText('New project', 'Name', 'Untitled', 'Create');
  if (name) await api.projects.create({ name });
}

export async function openProject(): Promise<void> {
  if (host.native) return host.native.chooseProject('open');
  await importFiles(await chooseFiles({ accept: '.ceteris' }));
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

/** Opens a project, or brings data and models into the open one. With none open, it starts one. */
export async function importFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  const project = files.find((file) => /\.ceteris$/i.test(file.name));
  if (project) return openProjectFile(project);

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
