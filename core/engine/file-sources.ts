import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { Refusal } from '../common/refusal';
import { byCodePoint } from '../common/words';
import type { DataReference, ReadOptions } from '../data/reference';
import type { Table } from '../data/table';
import type { Sources } from '../job/kind';
import { readModel } from '../formats/model-file';
import { readBytes } from './files';

/** Reads a job's inputs from files, with paths relative to `folder`. */
export function fileSources(folder: string): Sources {
  function locate(reference: DataReference): { file: string; options: ReadOptions } {
    const { path: relative, ...options } = typeof reference === 'string' ? { path: reference } : reference;
    return { file: path.resolve(folder, relative), options };
  }

  async function table(reference: DataReference): Promise<Table> {
    const { file, options } = locate(reference);
    // A model that holds its own data starts sooner without the readers.
    const { readTable } = await import('../formats/read-table');
    return readTable(await readBytes(file), path.basename(file), options);
  }

  return {
    table,
    async tables(reference) {
      const { file, options } = locate(reference);
      if (!(await stat(file).catch(() => undefined))?.isDirectory()) return [await table(reference)];
      const { isDataFile } = await import('../formats/data-readers');
      const entries = await readdir(file, { withFileTypes: true });
      // Hidden files and Office's lock files are not the user's data.
      const names = entries
        .filter((entry) => !entry.isDirectory() && isDataFile(entry.name) && !/^(\.|~\$)/.test(entry.name))
        .map((entry) => entry.name);
      if (names.length === 0) throw new Refusal(`The folder ${file} holds no data files.`);
      return Promise.all(names.sort(byCodePoint).map((name) => table({ ...options, path: path.join(file, name) })));
    },
    async model(relative, choice) {
      const file = path.resolve(folder, relative);
      return readModel(await readBytes(file), path.basename(file), choice);
    },
    download: (_address, fetchReply) => fetchReply(),
  };
}
