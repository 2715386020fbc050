import type { Progress } from '../../common/progress';
import { addScaled, gram, zeros, type Matrix } from '../../numeric/matrix';
import { demean } from '../../numeric/summary';
import { allRows } from '../regression/sparse-column';
import type { Sample, Spell } from './sample';

/** Both are in the order of the terms, the lagged outcome and the response. */
export interface CrossProducts {
  /** Of the variables less their unit means. */
  within: Matrix;
  /** Sums of squares before the means were taken out, against which "nothing is left" is judged. */
  rawSquares: Float64Array;
}

/** Few enough waves at a time to stay in the processor's cache. */
const batchWaves = 1024;

export function* batchesOf(spells: readonly Spell[]): Generator<Spell[]> {
  let [from, waves] = [0, 0];
  for (let to = 1; to <= spells.length; to++) {
    waves += spells[to - 1].waves;
    if (waves < batchWaves && to < spells.length) continue;
    yield spells.slice(from, to);
    [from, waves] = [to, 0];
  }
}

/** A row for each term, the lagged outcome and the response, over the spells' waves, less each unit's mean. */
export function demeanedWaves(
  { design, indicators, index: { order } }: Sample,
  spells: readonly Spell[],
): { variables: Matrix; meanSquares: Float64Array } {
  const width = spells.reduce((sum, { waves }) => sum + waves, 0);
  const variables = zeros(design.columns.length + indicators.length + 2, width);
  const cells = variables.values;
  let at = 0;
  const copy = (values: Float64Array, lag: number): void => {
    for (const { start, waves } of spells) for (let t = 0; t < waves; t++) cells[at++] = values[order[start + t - lag]];
  };
  for (const { values } of design.columns) copy(values, 0);
  for (const { period } of indicators) {
    for (const { firstPeriod, waves } of spells) {
      if (firstPeriod <= period && period < firstPeriod + waves) cells[at + period - firstPeriod] = 1;
      at += waves;
    }
  }
  copy(design.response.values, 1);
  copy(design.response.values, 0);

  const offsets = allRows(width);
  const meanSquares = new Float64Array(variables.rows);
  for (let variable = 0, from = 0; variable < variables.rows; variable++) {
    for (const { waves } of spells) {
      const mean = demean(cells, offsets, from, waves);
      meanSquares[variable] += waves * mean * mean;
      from += waves;
    }
  }
  return { variables, meanSquares };
}

/** The one pass over the data that the posterior needs. */
export function crossProductsOf(sample: Sample, progress: Progress): CrossProducts {
  const size = sample.terms.length + 2;
  const within = zeros(size, size);
  const rawSquares = new Float64Array(size);
  for (const batch of batchesOf(sample.spells)) {
    progress(batch[0].unit / sample.index.units.length);
    const { variables, meanSquares } = demeanedWaves(sample, batch);
    addScaled(within.values, 1, gram(variables).values);
    addScaled(rawSquares, 1, meanSquares);
  }
  return { within, rawSquares: rawSquares.map((squares, i) => squares + within.values[i * size + i]) };
}
