import type { Preferences } from '../../core/engine/preferences';
import type { Command } from '../controls/command';
import { askText } from '../controls/prompts';
import { api } from '../engine/api';
import { app } from '../engine/state.svelte';
import { openHelp } from '../help/open-help';
import { host } from '../host';
import { dialogs, openDialog } from '../services/dialogs.svelte';
import { here, showItem } from '../services/place.svelte';
import { commandsFor, undoOrRedo, updateEverything } from './item-actions';
import { chooseAndImport, newProject, openProject, revealProject, saveCopy } from './project-actions';
import { groups, workspaces } from './workspaces';

const prefer = (changes: Partial<Preferences>): Promise<void> =>
  api.projects.setPreferences({ preferences: { ...app.preferences, ...changes } });

export const askAuthor = () =>
  askText('Your name, for the revisions that you keep', 'Name', app.preferences.author ?? '', 'Save', (author) =>
    prefer({ author }),
  );

export const openBin = () => openDialog(import('./BinDialog.svelte'), {});

export async function openPalette(): Promise<void> {
  const { default: Palette } = await import('./Palette.svelte');
  if (dialogs.open.length > 0) return;
  const chosen = await openDialog(Palette, { commands: allCommands().filter(({ id }) => id !== 'view.palette') });
  await chosen?.run();
}

export function projectCommands(): Command[] {
  const disabled = !app.project;
  const reveal = host.native ? 'Show in folder' : 'Download the project file';
  return [
    { id: 'file.import', label: 'Import data or a model…', keys: 'Mod+I', run: chooseAndImport },
    { id: 'project.overview', label: 'Project overview', disabled, run: () => showItem(undefined) },
    { id: 'project.new', label: 'New project…', keys: 'Mod+N', apart: true, run: newProject },
    { id: 'project.open', label: 'Open a project…', keys: 'Mod+O', run: openProject },
    { id: 'project.saveCopy', label: 'Save as…', disabled, run: saveCopy },
    { id: 'project.reveal', label: reveal, disabled, run: revealProject },
    { id: 'project.author', label: 'Your name…', hint: app.preferences.author, run: askAuthor },
    { id: 'project.close', label: 'Close the project', apart: true, disabled, run: () => api.projects.close({}) },
  ];
}

export function viewCommands(): Command[] {
  const labels = app.preferences.labels === 'names' ? 'descriptions' : 'names';
  const themes = [
    ['light', 'Light theme'],
    ['dark', 'Dark theme'],
    ['system', 'The system’s theme'],
  ] as const;
  return [
    ...themes.map(([theme, label]) => ({
      id: `theme.${theme}`,
      label,
      chosen: theme === app.preferences.theme,
      run: () => prefer({ theme }),
    })),
    { id: 'view.labels', label: `Show variables by their ${labels}`, apart: true, run: () => prefer({ labels }) },
  ];
}

export function allCommands(): Command[] {
  const { project } = app;
  const disabled = !project;
  const { item } = here;
  const inOrder = groups.flatMap((group) => workspaces.filter((one) => one.group === group));
  const ofWorkspaces = inOrder.flatMap((one) => [...(one.creators?.() ?? []), ...(one.commands?.() ?? [])]);
  return [
    ...(item ? commandsFor(item).map((command) => ({ ...command, hint: item.name })) : []),
    ...(project ? ofWorkspaces : []),
    { id: 'project.update', label: 'Update everything', disabled, run: updateEverything },
    { id: 'edit.undo', label: 'Undo', hint: project?.undo, keys: 'Mod+Z', disabled, run: () => undoOrRedo('undo') },
    {
      id: 'edit.redo',
      label: 'Redo',
      hint: project?.redo,
      keys: 'Mod+Shift+Z',
      disabled,
      run: () => undoOrRedo('redo'),
    },
    { id: 'project.bin', label: 'Open the bin', disabled, run: openBin },
    ...projectCommands(),
    ...viewCommands(),
    { id: 'view.palette', label: 'Search and commands', keys: 'Mod+K', run: openPalette },
    { id: 'help.open', label: 'Manual', keys: 'F1', run: () => openHelp() },
  ];
}
