import { figure } from '../../blocks/blocks';
import { byCodePoint } from '../../common/words';
import type { PanelIndex } from '../../data/panel-index';
import type { PanelResult, SeriesResult } from '../../job/results';
import { hasUnitEffects, type Effects } from '../formula/effect-names';
import { FixedEffects, type Factor } from './fixed-effects';

export const unitFactor = ({ unitOf, units }: PanelIndex): Factor => ({ levelOf: unitOf, levels: units.length });

export const periodFactor = ({ periodOf, periods }: PanelIndex): Factor => ({
  levelOf: periodOf,
  levels: periods.length,
});

export function fixedEffects(effects: Effects, index: PanelIndex): FixedEffects | undefined {
  if (effects === 'none') return undefined;
  if (effects === 'twoways') return new FixedEffects([unitFactor(index), periodFactor(index)]);
  return new FixedEffects([hasUnitEffects(effects) ? unitFactor(index) : periodFactor(index)]);
}

export function dummyCount(effects: Effects, { units, periods }: PanelIndex): number {
  const [N, T] = [units.length, periods.length];
  return { twoways: N - 1 + T, individual: N, time: T, none: 0 }[effects];
}

/** The unit without a dummy of its own: the first in alphabetical order, with numbers by value. */
function referenceUnit(units: readonly string[]): number {
  const numeric = units.every((unit) => Number.isFinite(Number(unit)));
  const key = (unit: string): string =>
    unit
      .normalize('NFD')
      .replace(/\p{M}|\s/gu, '')
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const compare = (a: string, b: string): number => (numeric ? Number(a) - Number(b) : byCodePoint(key(a), key(b)));
  return units.reduce((first, unit, place) => (compare(unit, units[first]) < 0 ? place : first), 0);
}

export type ReportedEffects = Partial<Record<'unitEffects' | 'timeEffects', Record<string, number>>>;

/** The dummies' coefficients, from what `FixedEffects.removeFrom` gives. */
export function reportedEffects(
  effects: Effects,
  { units, periods }: PanelIndex,
  [first, second]: Float64Array[],
): ReportedEffects {
  const named = (names: string[], values: Float64Array, shift = 0) =>
    names.map((name, i): [string, number] => [name, values[i] + shift]);
  if (effects === 'none') return {};
  if (effects === 'individual') return { unitEffects: Object.fromEntries(named(units, first)) };
  if (effects === 'time') return { timeEffects: Object.fromEntries(named(periods, first)) };
  const reference = referenceUnit(units);
  return {
    unitEffects: Object.fromEntries(named(units, first, -first[reference]).filter((_, unit) => unit !== reference)),
    timeEffects: Object.fromEntries(named(periods, second, first[reference])),
  };
}

export const rowsOfUnit = ({ order, unitStart }: PanelIndex, unit: number): Int32Array =>
  order.subarray(unitStart[unit], unitStart[unit + 1]);

/** Unit → period → value. With `sparse`, zeros and the units that have nothing else are left out. */
export function panelResult(index: PanelIndex, values: Float64Array, { sparse = false } = {}): PanelResult {
  const { units, periods, order, unitStart, periodOf } = index;
  const entries: [string, SeriesResult][] = [];
  units.forEach((name, unit) => {
    const cells: [string, number | null][] = [];
    for (let i = unitStart[unit]; i < unitStart[unit + 1]; i++) {
      const row = order[i];
      if (!sparse || values[row] !== 0) cells.push([periods[periodOf[row]], figure(values[row])]);
    }
    if (cells.length > 0) entries.push([name, Object.fromEntries(cells)]);
  });
  return Object.fromEntries(entries);
}
