import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readTable } from '../../core/formats/read-table';
import { modelFromSource, withTable } from '../../core/model/build';
import { readModel } from '../../core/formats/model-file';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { solve, solverOptions } from '../../core/model/solve/solve';
import { frameOf } from '../support/tables';

export const fixture = (name) => path.join(import.meta.dirname, 'fixtures', name);

export const openModel = (file) => readModel(readFileSync(file), file);

export const klein = async () =>
  withTable(openModel(fixture('klein1.frm')), await readTable(readFileSync(fixture('klein1.csv')), 'klein1.csv'));

/** By default as long as the first listed series, or four years. */
export const modelOn = (source, series = {}, length = Object.values(series).find(Array.isArray)?.length ?? 4) =>
  modelFromSource(source, { data: frameOf(series, length) });

export function solved(document, settings = {}, frame = document.data) {
  const result = solve(
    compileModel(document.equations),
    frame,
    windowOf(document),
    solverOptions(document, { tolerance: 1e-11, ...settings }),
    { scenario: 'Trial' },
  );
  return { ...result, of: (name) => Array.from(result.frame.columns.get(name)) };
}

/** The largest difference between two frames' series, relative to their size. */
export function distance(a, b, names = a.columns.keys()) {
  let worst = 0;
  for (const name of names) {
    const other = b.columns.get(name);
    a.columns.get(name).forEach((value, t) => {
      if (!Object.is(value, other[t]))
        worst = Math.max(worst, Math.abs(value - other[t]) / Math.max(Math.abs(value), 1));
    });
  }
  return worst;
}

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error.name === 'Refusal') return error;
    throw error;
  }
  throw new Error('It was not refused.');
}
