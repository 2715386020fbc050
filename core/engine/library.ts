import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { safeInFileName } from '../common/file-names';
import { firstFree } from '../common/first-free';
import type { OpenOptions } from '../project/open';
import { Project } from '../project/project';
import type { Folders } from './folders';
import type { ItemRules } from './item-graph';
import { OpenProject } from './open-project';
import { SettingsFile } from './preferences';

export const projectName = (file: string): string => path.basename(file).replace(/\.ceteris$/i, '');

/** The proxy that the operating system would use for an address, if the host can tell. */
export type SystemProxy = (address: string) => Promise<string | undefined>;

/** The user's project files: which there are, and which one is open. */
export class Library {
  current?: OpenProject;
  /** Files that the user opened from outside the window, until it takes them. */
  readonly waiting: { name: string; bytes: Uint8Array }[] = [];
  readonly settings: SettingsFile;

  constructor(
    readonly folders: Folders,
    private readonly types: ReadonlyMap<string, ItemRules>,
    readonly systemProxy?: SystemProxy,
  ) {
    this.settings = new SettingsFile(folders.settings);
  }

  /** A project that no window shows. The caller closes it. */
  load(file: string, options: OpenOptions = {}): OpenProject {
    return new OpenProject(new Project(path.resolve(file), options), this.types);
  }

  /** If the file is refused, the open project stays open. */
  open(file: string, options: OpenOptions = {}): void {
    const lastOpen = path.resolve(file);
    const opened = this.load(lastOpen, options);
    this.current?.store.close();
    this.current = opened;
    const others = this.settings.values.recent.filter((other) => other !== lastOpen);
    this.settings.change({ lastOpen, recent: [lastOpen, ...others].slice(0, 20) });
  }

  close(): void {
    this.current?.store.close();
    this.current = undefined;
    this.settings.change({ lastOpen: undefined });
  }

  /** A path in the projects folder that is not taken. The name cannot lead out of that folder. */
  freePath(name: string): string {
    const cleaned = safeInFileName(name)
      .slice(0, 80)
      .replace(/^[\s.]+|[\s.]+$/g, '');
    const stem = path.join(this.folders.projects, cleaned || 'Untitled');
    return firstFree(`${stem}.ceteris`, (n) => `${stem} ${n}.ceteris`, existsSync);
  }

  /** The recent projects, then the others in the projects folder but for backups. A page may open these and no others. */
  known(): { name: string; file: string; changedAt: string }[] {
    const { projects } = this.folders;
    const inFolder = existsSync(projects)
      ? readdirSync(projects).filter((name) => /(?<!\.format-[\d-]+)\.ceteris$/i.test(name))
      : [];
    const files = new Set([...this.settings.values.recent, ...inFolder.map((name) => path.resolve(projects, name))]);
    return [...files].flatMap((file) => {
      const changed = existsSync(file) && statSync(file).mtime;
      return changed ? [{ name: projectName(file), file, changedAt: changed.toISOString() }] : [];
    });
  }
}
