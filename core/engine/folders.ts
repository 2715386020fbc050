import os from 'node:os';
import path from 'node:path';

export interface Folders {
  /** Where a new project goes unless the user says otherwise. */
  projects: string;
  /** Without it, settings are not kept. */
  settings?: string;
  resources: string;
}

function settingsFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? path.join(os.homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return path.join(os.homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME ?? path.join(os.homedir(), '.config');
}

/** `CETERIS_HOME` puts projects and settings in one folder, as for a portable installation. */
export function userFolders(appRoot: string, documents = path.join(os.homedir(), 'Documents')): Folders {
  const home = process.env.CETERIS_HOME && path.resolve(process.env.CETERIS_HOME);
  return {
    projects: home || path.join(documents, 'Ceteris'),
    settings: home || path.join(settingsFolder(), 'Ceteris'),
    resources: path.join(appRoot, 'resources'),
  };
}
