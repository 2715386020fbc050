import { safeInFileName } from '../../common/file-names';
import type { Table } from '../../data/table';
import { writeTable } from '../../data/write/write-table';
import type { Stored } from '../../project/item';
import type { WrittenFile } from '../../export/write/write-blocks';
import { defineChore } from '../../engine/feature';
import type { ProjectJob } from '../jobs/project-job';

/** A job's file, and beside it each data set that it reads, so that `ceteris run` repeats it anywhere. */
export const jobExportChore = defineChore(
  'estimates.exportJob',
  async ({ job, inputs, fileName }: ProjectJob & { fileName: string }, context): Promise<WrittenFile[]> => {
    const files = new Map<string, WrittenFile>();
    for (const [reference, { name, content }] of inputs) {
      const stem = safeInFileName(name);
      const taken = [...files.values()].some((file) => file.name.toLowerCase() === `${stem}.csv`.toLowerCase());
      const file = `${stem}${taken ? ` ${files.size + 1}` : ''}.csv`;
      files.set(reference, { name: file, bytes: await writeTable(await context.read(content as Stored<Table>), file) });
    }
    const withFiles = (_key: string, value: unknown) => (typeof value === 'string' && files.get(value)?.name) || value;
    const bytes = new TextEncoder().encode(`${JSON.stringify(job, withFiles, 2)}\n`);
    return [{ name: fileName, bytes }, ...files.values()];
  },
);
