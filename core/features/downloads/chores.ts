import { ignoreProgress, stage } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { isDownloadable, type Dictionary } from '../../data/remote/dictionary';
import type { Downloaded } from '../../data/remote/downloaded-table';
import { createDownloader } from '../../data/remote/obtain';
import type { ServiceSettings } from '../../data/remote/services';
import { defineChore } from '../../engine/feature';

/** Fetches these rows anew. The project keeps each reply as it comes, and one that fails leaves the earlier copy. */
export const fetchChore = defineChore(
  'downloads.fetch',
  async ({ rows, settings }: { rows: Dictionary; settings: Partial<ServiceSettings> }, { download, progress }) => {
    const fetchOne = createDownloader((address, fetchReply) => download(address, fetchReply, true), settings);
    const failures: { name: string; reason: string }[] = [];
    for (const [done, row] of rows.entries()) {
      try {
        await fetchOne(row, stage(progress, done / rows.length, (done + 1) / rows.length));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        failures.push({ name: row.model_varname, reason: error.message });
      }
    }
    return failures;
  },
);

/** The series of the rows that the project has a copy for. It opens no connection. */
export const copiesChore = defineChore('downloads.copies', async (rows: Dictionary, { download }) => {
  const found: Downloaded[] = [];
  const readOne = createDownloader((address) => download(address, () => Promise.reject(new Refusal('No copy.'))));
  for (const row of rows.filter(isDownloadable)) {
    try {
      found.push({ row, series: await readOne(row, ignoreProgress) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return found;
});
