import { formatNumber } from '../../blocks/format';
import type { VariableKind } from '../../data/variable-kinds';
import { quantileOfSorted } from '../../numeric/summary';

/** Why new figures may not be on the model's scale. */
export interface ScaleDoubt {
  kind: 'units' | 'base' | 'far';
  /** What the figures are multiplied by to mend it. Without one, nothing tells how. */
  factor?: number;
  words: string;
}

export interface Overlap {
  value: number;
  /** What the forecast has for that period. */
  old: number;
  isHistory: boolean;
}

const timesInWords = (ratio: number): string =>
  `${formatNumber(Number(Math.max(ratio, 1 / ratio).toPrecision(3)), ratio > 100 || ratio < 0.01 ? { decimals: 0 } : {})} times ${ratio > 1 ? 'larger' : 'smaller'}`;

/** Compares new figures with the old, in order of time: with history where they overlap it, and else with the forecast. */
export function scaleDoubt(cells: Overlap[], kind: VariableKind): ScaleDoubt | undefined {
  const usable = cells.filter(({ value, old }) => value / old > 0 && Number.isFinite(value / old));
  const history = usable.filter(({ isHistory }) => isHistory);
  const ratios = (history.length > 0 ? history : usable).map(({ value, old }) => value / old);
  if (ratios.length === 0) return undefined;
  const middle = quantileOfSorted(
    ratios.toSorted((a, b) => a - b),
    0.5,
  );
  const than = history.length > 0 ? 'than before' : 'than forecast';
  // A rate or a balance near zero may well be ten times what was expected.
  const isSteady = ['flow', 'stock', 'price', 'debt'].includes(kind);
  const power = Math.round(Math.log10(middle));
  const leeway = Math.log10(history.length > 0 ? 1.03 : isSteady ? 1.5 : 3);
  if (Math.abs(power) >= (isSteady || history.length > 0 ? 1 : 2) && Math.abs(Math.log10(middle) - power) < leeway)
    return {
      kind: 'units',
      factor: Number(`1e${-power}`),
      words: `About ${timesInWords(10 ** power)} ${than}: other units?`,
    };
  if (!isSteady) return undefined;

  const isEven = ratios.every((ratio) => Math.abs(ratio / middle - 1) < 0.25 * Math.abs(Math.log(middle)));
  const least = history.length > 1 ? 1.04 : 1.1;
  if (history.length > 0 && isEven && Math.max(middle, 1 / middle) > least)
    return {
      kind: 'base',
      factor: 1 / ratios[0],
      words: `${timesInWords(middle)} than before${history.length > 1 ? ' in every period' : ''}: another base year?`,
    };
  return Math.max(middle, 1 / middle) > 1.5
    ? { kind: 'far', words: `${timesInWords(middle)} ${than}. Check its units.` }
    : undefined;
}
