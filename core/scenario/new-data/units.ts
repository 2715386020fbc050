import { formatNumber } from '../../blocks/format';
import { isSteady, type VariableKind } from '../../data/variable-kinds';
import { quantileOfSorted } from '../../numeric/summary';
import { rangeInWords } from '../periods';

/** Why new figures may not be on the model's scale. */
export interface ScaleDoubt {
  kind: 'units' | 'base' | 'far';
  /** What the figures are multiplied by to mend it. Without one, nothing tells how. */
  factor?: number;
  /** Where only some of the figures are in doubt. */
  periods?: string[];
  words: string;
}

export interface NewCell {
  period: string;
  value: number;
  /** What the forecast has for that period. */
  old: number;
  isHistory: boolean;
}

const timesInWords = (ratio: number): string =>
  `${formatNumber(Number(Math.max(ratio, 1 / ratio).toPrecision(3)), ratio > 100 || ratio < 0.01 ? { decimals: 0 } : {})} times ${ratio > 1 ? 'larger' : 'smaller'}`;

const ratioOf = ({ value, old }: NewCell): number => value / old;

/** The doubt that figures share. `isAlone` says that no others go with them, for a splice to move. */
function sharedDoubt(cells: NewCell[], kind: VariableKind, isAlone: boolean): ScaleDoubt | undefined {
  const history = cells.filter(({ isHistory }) => isHistory);
  const ratios = cells.map(ratioOf);
  if (ratios.length === 0) return undefined;
  const middle = quantileOfSorted(
    ratios.toSorted((a, b) => a - b),
    0.5,
  );
  const than = history.length > 0 ? 'than before' : 'than expected';
  const power = Math.round(Math.log10(middle));
  const leeway = Math.log10(history.length > 0 ? 1.03 : isSteady(kind) ? 1.5 : 3);
  if (
    Math.abs(power) >= (isSteady(kind) || history.length > 0 ? 1 : 2) &&
    Math.abs(Math.log10(middle) - power) < leeway
  )
    return {
      kind: 'units',
      factor: Number(`1e${-power}`),
      words: `About ${timesInWords(10 ** power)} ${than}: other units?`,
    };
  if (!isSteady(kind)) return undefined;

  const isEven = ratios.every((ratio) => Math.abs(ratio / middle - 1) < 0.25 * Math.abs(Math.log(middle)));
  const least = history.length > 1 ? 1.04 : 1.1;
  if (history.length > 0 && !isAlone && isEven && Math.max(middle, 1 / middle) > least)
    return {
      kind: 'base',
      factor: 1 / ratios[0],
      words: `${timesInWords(middle)} than before${history.length > 1 ? ' in every period' : ''}: another base year?`,
    };
  return Math.max(middle, 1 / middle) > 1.5
    ? { kind: 'far', words: `${timesInWords(middle)} ${than}. Check its units.` }
    : undefined;
}

const within = (doubt: ScaleDoubt | undefined, cells: NewCell[]): ScaleDoubt | undefined => {
  const periods = cells.map(({ period }) => period);
  const words = `In ${rangeInWords(periods)}, ${doubt?.words.replace(/^A/, 'a')}`;
  return doubt && { ...doubt, periods, words };
};

/** Beyond what is known, the first few figures of a steady series are held against the last that is. */
function withExpected(cells: NewCell[]): NewCell[] {
  const last = cells.findLastIndex(({ old }) => !Number.isNaN(old));
  return cells.map((cell, i) => (last >= 0 && i > last && i <= last + 2 ? { ...cell, old: cells[last].value } : cell));
}

/** Compares new figures with the old, in order of time: a few that stand out, or else history, and then the rest. */
export function scaleDoubt(cells: NewCell[], kind: VariableKind): ScaleDoubt | undefined {
  const isUsable = (cell: NewCell): boolean => ratioOf(cell) > 0 && Number.isFinite(ratioOf(cell));
  const usable = cells.filter(isUsable);
  const strays = isSteady(kind) ? usable.filter((cell) => Math.abs(Math.log10(ratioOf(cell))) > Math.log10(1.5)) : [];
  const own = strays.map((cell) => sharedDoubt([{ ...cell, isHistory: false }], kind, true)?.factor);
  if (own[0] && strays.length < usable.length && own.every((factor) => factor === own[0])) {
    const asNew = strays.map((cell) => ({ ...cell, isHistory: false }));
    return within(sharedDoubt(asNew, kind, true), strays);
  }
  const history = usable.filter(({ isHistory }) => isHistory);
  // A dummy or an add factor takes any value.
  if (history.length === 0) return kind === 'other' ? undefined : sharedDoubt(usable, kind, true);
  const added = withExpected(cells).filter((cell) => !cell.isHistory && isUsable(cell));
  const ofAdded = kind === 'other' ? undefined : within(sharedDoubt(added, kind, true), added);
  return sharedDoubt(history, kind, cells.length === 1) ?? ofAdded;
}
