import { existsSync } from 'node:fs';
import path from 'node:path';
import { dialog, shell, type BrowserWindow } from 'electron';
import { ensureFolder } from '../core/common/disk';
import { firstFree } from '../core/common/first-free';
import { messageOf } from '../core/common/refusal';
import { unwrap, type Reply } from '../core/common/reply';
import { writeBytes } from '../core/engine/files';
import type { BackgroundEngine } from './background-engine';
import type { DesktopBridge, FileToSave } from './bridge';

const filters = [{ name: 'Ceteris project', extensions: ['ceteris'] }];

/** The native dialogs, which are the only way for the page to reach a path. */
export class Dialogs {
  private lastFolder?: string;

  constructor(
    private readonly window: BrowserWindow,
    private readonly engine: BackgroundEngine,
  ) {}

  openFile(file: string, create = false): Promise<void> {
    return this.explaining(this.engine.control.openFile(file, create));
  }

  async chooseProject(action: Parameters<DesktopBridge['chooseProject']>[0]): Promise<void> {
    const { file, projects } = this.engine.state;
    if (action === 'reveal') return shell.showItemInFolder(file ?? projects);
    if (action === 'open') {
      const { filePaths } = await dialog.showOpenDialog(this.window, { filters, defaultPath: file ?? projects });
      return filePaths[0] ? this.openFile(filePaths[0]) : undefined;
    }
    ensureFolder(projects);
    const copyName = file?.replace(/(\.ceteris)?$/i, ' copy.ceteris');
    const defaultPath = action === 'saveCopy' && copyName ? copyName : path.join(projects, 'Untitled.ceteris');
    const { filePath } = await dialog.showSaveDialog(this.window, { filters, defaultPath });
    if (!filePath) return;
    const target = /\.ceteris$/i.test(filePath) ? filePath : `${filePath}.ceteris`;
    if (existsSync(target) && (action === 'new' || target !== filePath)) {
      return this.tell(`${path.basename(target)} exists already. Choose another name, or open it.`);
    }
    return action === 'new' ? this.openFile(target, true) : this.explaining(this.engine.control.saveCopy(target));
  }

  async saveFiles(files: FileToSave[]): Promise<string | undefined> {
    const { file, projects } = this.engine.state;
    const start = this.lastFolder ?? (file ? path.dirname(file) : projects);
    const names = files.map(({ name }) => path.basename(name));
    const targets = files.length === 1 ? await this.chooseFile(start, names[0]) : await this.chooseFolder(start, names);
    if (!targets) return undefined;
    this.lastFolder = path.dirname(targets[0]);
    try {
      for (const [i, target] of targets.entries()) await writeBytes(target, files[i].bytes);
    } catch (error) {
      await this.tell(messageOf(error));
      return undefined;
    }
    return files.length === 1 ? targets[0] : this.lastFolder;
  }

  private async chooseFile(folder: string, name: string): Promise<string[] | undefined> {
    const ending = path.extname(name).slice(1);
    const { filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: path.join(folder, name),
      filters: ending ? [{ name: ending.toUpperCase(), extensions: [ending] }] : [],
    });
    return filePath ? [filePath] : undefined;
  }

  /** The user has seen none of these names, so no file is replaced. */
  private async chooseFolder(defaultPath: string, names: string[]): Promise<string[] | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      title: `Choose a folder for ${names.length} files`,
      defaultPath,
      properties: ['openDirectory', 'createDirectory'],
    });
    if (!filePaths[0]) return undefined;
    return names.map((name) => {
      const { name: stem, ext } = path.parse(name);
      return firstFree(
        path.join(filePaths[0], name),
        (n) => path.join(filePaths[0], `${stem} (${n})${ext}`),
        existsSync,
      );
    });
  }

  private async explaining(reply: Promise<Reply<void>>): Promise<void> {
    await reply.then(unwrap).catch((error: unknown) => this.tell(messageOf(error)));
  }

  private async tell(message: string): Promise<void> {
    await dialog.showMessageBox(this.window, { type: 'warning', message });
  }
}
