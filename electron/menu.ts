import path from 'node:path';
import { Menu, type MenuItemConstructorOptions as Entry } from 'electron';
import type { DesktopState } from './background-engine';

interface MenuActions {
  /** Runs a command of the page's palette. */
  command(id: string): void;
  openFile(file: string): void;
}

export function buildMenu({ file, recent }: DesktopState, actions: MenuActions): Menu {
  const mac = process.platform === 'darwin';
  const line: Entry = { type: 'separator' };
  // The page handles the keys itself, as it does in a browser; the menu only shows them.
  const entry = (label: string, id: string, accelerator?: string, enabled = true): Entry => ({
    id,
    label,
    accelerator,
    enabled,
    registerAccelerator: false,
    click: () => actions.command(id),
  });
  const inProject = (label: string, id: string, accelerator?: string): Entry => entry(label, id, accelerator, !!file);

  return Menu.buildFromTemplate([
    ...(mac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        entry('New project…', 'project.new', 'CmdOrCtrl+N'),
        entry('Open a project…', 'project.open', 'CmdOrCtrl+O'),
        {
          id: 'recent',
          label: 'Open recent',
          enabled: recent.length > 0,
          submenu: recent.map((other) => ({
            label: path.parse(other).name.replaceAll('&', '&&'),
            click: () => actions.openFile(other),
          })),
        },
        line,
        entry('Import data or a model…', 'file.import', 'CmdOrCtrl+I'),
        line,
        inProject('Save as…', 'project.saveCopy'),
        inProject('Show in folder', 'project.reveal'),
        inProject('Close the project', 'project.close'),
        line,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        entry('Undo', 'edit.undo', 'CmdOrCtrl+Z'),
        entry('Redo', 'edit.redo', 'CmdOrCtrl+Shift+Z'),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        line,
        inProject('Update everything', 'project.update'),
        inProject('Open the bin', 'project.bin'),
      ],
    },
    {
      label: '&View',
      submenu: [
        entry('Search and commands…', 'view.palette', 'CmdOrCtrl+K'),
        line,
        entry('Light', 'theme.light'),
        entry('Dark', 'theme.dark'),
        entry('As the system', 'theme.system'),
        line,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Help', role: 'help', submenu: [entry('Manual', 'help.open', 'F1'), { role: 'about' }] },
  ]);
}
