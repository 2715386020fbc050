import { stage, type Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { fitPartial } from '../regression/partial-fit';
import type { SparseColumn } from '../regression/sparse-column';
import { searchPaths } from './multi-path';
import { Rules, type Estimator } from './rules';
import type { SaturationSettings } from './settings';

export interface Family<Column> {
  /** In the plural, for messages: "steps". */
  label: string;
  columns: readonly Column[];
}

export interface BaseSize {
  /** K in the formula for the number of blocks: the protected columns, before collinear ones are dropped. */
  forBlocks: number;
  /** The protected columns that count against the number of rows. */
  forLimit: number;
}

const chunks = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

function cutIntoBlocks<T>(columns: readonly T[], n: number, K: number, settings: SaturationSettings): T[][] {
  const M = columns.length;
  if (M === 0) return [];
  const r = settings.ratioThreshold;
  const needed = Math.max(2, M / (r * M - K), M / Math.min(n * r, settings.maxBlockSize));
  return chunks(columns, Math.ceil(M / Math.min(M, settings.blocks ?? Math.ceil(needed))));
}

/**
 * Indicator saturation (Pretis, Reade and Sucarrat 2018): each family is searched alone, block by block; then its
 * survivors together; and last the survivors of all families.
 */
export function searchBlocks<Column extends SparseColumn>(
  estimator: Estimator,
  families: readonly Family<Column>[],
  base: BaseSize,
  settings: SaturationSettings,
  progress: Progress,
): { retained: Column[]; warnings: string[] } {
  const { leftSide } = estimator;
  const n = leftSide.space.rows;
  const room = n - base.forLimit - 1;
  const rules = new Rules(estimator, settings);
  const warnings: string[] = [];
  const tally = { blocks: 0, unsearched: 0 };

  function survivors(columns: readonly Column[], report: Progress): Column[] | undefined {
    report(0);
    const general = fitPartial(leftSide, columns);
    const search = searchPaths(rules, general, report);
    return search?.terminals[search.best].columns.map((i) => general.columns[i]);
  }

  function survivorsOfBlocks(blocks: Column[][], report: Progress): Column[] {
    return blocks.flatMap((block, i) => {
      if (block.length > room) throw blockTooLarge(block.length, base.forLimit, n);
      const found = survivors(block, stage(report, i / blocks.length, (i + 1) / blocks.length));
      tally.blocks++;
      if (!found) tally.unsearched++;
      return found ?? [];
    });
  }

  /** A join that is too large for one regression is first dealt out into further blocks, if the job allows. */
  function fewEnough(columns: Column[], report: Progress): Column[] {
    if (columns.length <= room) return columns;
    if (!settings.extraBlockSearch || room < 1) throw tooManySurvivors(columns.length, n, settings);
    const count = Math.max(2, Math.ceil(columns.length / room));
    const hands = Array.from({ length: count }, (_, hand) => columns.filter((_, i) => i % count === hand));
    const left = survivorsOfBlocks(hands, () => report(0));
    if (left.length > room) throw tooManySurvivors(left.length, n, settings);
    return left;
  }

  const candidates = families.reduce((sum, family) => sum + family.columns.length, 0);
  let done = 0;
  const joined = families.flatMap(({ label, columns }) => {
    if (columns.length === 0) return [];
    const message = `Searching ${label}`;
    const share = stage(progress, (0.9 * done) / candidates, (0.9 * (done += columns.length)) / candidates);
    const report: Progress = (fraction) => share(fraction, message);
    const found = survivorsOfBlocks(cutIntoBlocks(columns, n, base.forBlocks, settings), stage(report, 0, 0.7));
    if (found.length === 0) return [];
    const joining = stage(report, 0.7, 1);
    const kept = survivors(fewEnough(found, joining), joining);
    if (!kept)
      warnings.push(`The ${label} that survived their blocks fail the diagnostics together, so none was kept.`);
    return kept ?? [];
  });

  const closing: Progress = (fraction) => progress(0.9 + 0.1 * fraction, 'Searching the survivors');
  const general = fewEnough(joined, closing);
  const retained = survivors(general, closing);
  if (tally.unsearched > 0) {
    warnings.unshift(
      `${tally.unsearched} of ${counted(tally.blocks, 'block')} failed the diagnostics and could not be searched, so breaks ` +
        'there may have been missed. Try again with the diagnostic tests off.',
    );
  }
  if (!retained) warnings.push('The final model fails the diagnostics, so it is reported without the last search.');
  return { retained: retained ?? fitPartial(leftSide, general).columns, warnings };
}

function blockTooLarge(size: number, protectedColumns: number, n: number): Refusal {
  return new Refusal(
    `There are too many indicators in a block: ${size}, beside ${counted(protectedColumns, 'other column')}, for ` +
      `${counted(n, 'observation')}. Use smaller blocks ("maxBlockSize"), more of them ("blocks") or fewer terms.`,
    { field: 'saturation.maxBlockSize' },
  );
}

function tooManySurvivors(size: number, n: number, settings: SaturationSettings): Refusal {
  return new Refusal(
    `Too many indicators survived their blocks to be estimated together: ${size}, for ${counted(n, 'observation')}. ` +
      `Use a smaller significance level${settings.extraBlockSearch ? '' : ', or search the survivors again ("extraBlockSearch")'}.`,
    { field: 'saturation.significance' },
  );
}
