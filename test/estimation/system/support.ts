import path from 'node:path';
import { formatPeriod } from '../../../core/data/period';
import { fileSources } from '../../../core/engine/file-sources';
import { runJob } from '../../../core/features/run-job';
import { tableOf } from '../../support/tables';

export const fixtures = fileSources(path.join(import.meta.dirname, 'fixtures'));

export const estimated = (dependent, independent = '', options?) => ({ type: 'n', dependent, independent, options });
export const identity = (dependent, independent) => ({ type: 'd', dependent, independent });

export const demand = {
  kind: 'system',
  data: 'system-quarterly.csv',
  maxAr: 1,
  maxDl: 1,
  modules: [
    identity('Demand', 'Spending + Public - Imports'),
    estimated('Imports', 'Spending'),
    estimated('Spending', 'Income + Price'),
  ],
};

/** Least squares with no search, for comparison with closed forms. */
export const plain = { maxAr: 0, maxDl: 0, saturation: null, reduction: null, trend: false, logs: 'none' };

/** A wide table of consecutive periods, from the start of `year`. */
export function wide(columns, frequency = 'annual', year = 1980) {
  const first = year * { annual: 1, quarterly: 4, monthly: 12 }[frequency];
  const period = Array.from(Object.values(columns)[0], (_, t) => formatPeriod(frequency, first + t));
  return tableOf({ period, ...columns });
}

export const sourcesOf = (tables = []) => (tables.length > 0 ? { ...fixtures, tables: async () => tables } : fixtures);

/** The demand system with some fields changed, on the fixtures or on the given tables. */
export const run = async (changes, ...tables) => (await runJob({ ...demand, ...changes }, sourcesOf(tables))).result;
