import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { addScaled, entryOf, gram, matrixOf, zeros, type Matrix } from '../../numeric/matrix';
import { symmetricEigen } from '../../numeric/symmetric-eigen';
import { periodsAreShorter, shortSideFirst, spectrumOf, type Spectrum } from '../factor-model/components';
import { shorterSide, sizeOf, type PanelSize } from '../factor-model/panel';
import { defaultMaxFactors, leastScoring } from '../factor-model/limits';

type Sizes = number | number[] | undefined;

export interface SubsampleOptions {
  maxFactors?: number;
  penaltyGrid?: number[];
  unitSizes?: Sizes;
  periodSizes?: Sizes;
}

const evenGrid = Array.from({ length: 128 }, (_, i) => (5 * i) / 127);

/** Nested subsamples, from the largest down. */
function subsampleSizes(whole: PanelSize, most: number, options: SubsampleOptions): PanelSize[] {
  const sides = [
    { field: 'unitSizes', given: options.unitSizes, size: whole.units },
    { field: 'periodSizes', given: options.periodSizes, size: whole.periods },
  ].map((side) => {
    const { given = Math.min(side.size - most - 2, Math.floor(Math.sqrt(side.size)), 30) } = side;
    if (typeof given === 'number') return { ...side, count: given, list: undefined };
    return { ...side, count: given.length, list: given.toSorted((a, b) => b - a) };
  });
  const subsamples = Math.max(...sides.map(({ count }) => count));
  if (subsamples < 2) {
    throw new Refusal(
      'The ABC criteria need at least two subsamples. Give more sizes, or consider fewer factors ("maxFactors").',
      {
        field: 'criteria',
      },
    );
  }

  const [units, periods] = sides.map(({ field, size, count, list }) => {
    const from = list?.[0] ?? size;
    const to = list?.at(-1) ?? size - count + Number(count === subsamples);
    if (from > size || to < most + 2) {
      throw new Refusal(
        `The subsamples ("${field}") would have ${to} to ${from} ${field === 'unitSizes' ? 'units' : 'periods'}, but each must have from ${most + 2} to ${size}.`,
        { field },
      );
    }
    if (list && count === subsamples) return list;
    return Array.from({ length: subsamples }, (_, j) => Math.floor(from - (j * (from - to)) / (subsamples - 1)));
  });
  return units.map((count, j) => ({ units: count, periods: periods[j] }));
}

/** From the smallest subsample up, each adds to the last one's cross-products only what it has more. */
function spectraOf(variable: Matrix, sizes: PanelSize[], progress: Progress): Spectrum[] {
  const turned = shortSideFirst(variable);
  const products = zeros(turned.rows, turned.rows);
  let taken = 0;
  const rising = sizes.toReversed().map((size, done) => {
    progress(done / sizes.length, 'Comparing subsamples');
    const [short, long] = periodsAreShorter(variable) ? [size.periods, size.units] : [size.units, size.periods];
    const more = matrixOf(turned.rows, long - taken, (i, j) => entryOf(turned, i, taken + j));
    addScaled(products.values, 1, gram(more).values);
    taken = long;
    return spectrumOf(symmetricEigen(matrixOf(short, short, (i, j) => entryOf(products, i, j))).values, size);
  });
  return rising.reverse();
}

/** ABC (Alessi, Barigozzi and Capasso 2010): scales the penalty until the choice is the same in all subsamples. */
export function stableChoices(
  variable: Matrix,
  options: SubsampleOptions,
  progress: Progress,
): Record<'ABC.IC1' | 'ABC.IC2', number> {
  const whole = sizeOf(variable);
  const { maxFactors: most = defaultMaxFactors(whole, Math.floor), penaltyGrid = evenGrid } = options;
  const subsamples = spectraOf(variable, subsampleSizes(whole, most, options), progress).map((spectrum) => ({
    a: 1 / spectrum.units + 1 / spectrum.periods,
    logRemaining: spectrum.remaining.subarray(0, most + 2).map(Math.log),
  }));

  function choice(penaltyOf: (a: number) => number): number {
    const trials = penaltyGrid.map((c) => {
      const choices = subsamples.map(({ a, logRemaining }) => {
        const penalty = c * penaltyOf(a);
        return leastScoring(most + 1, (k) => logRemaining[k] + k * penalty);
      });
      const sum = choices.reduce((total, k) => total + k, 0);
      // A multiple of the variance that stays whole, so that ties are exact.
      const spread = choices.length * choices.reduce((total, k) => total + k * k, 0) - sum * sum;
      return { first: choices[0], spread };
    });
    const least = trials.reduce((lowest, { spread }) => Math.min(lowest, spread), Infinity);
    const stable = trials.filter(({ first, spread }) => spread === least && first < most).map(({ first }) => first);
    return stable.find((k, i) => k === stable[i + 1]) ?? stable.at(-1) ?? most;
  }
  return {
    'ABC.IC1': choice((a) => a * Math.log(1 / a)),
    'ABC.IC2': choice((a) => (a * Math.log(shorterSide(whole))) / 2),
  };
}
