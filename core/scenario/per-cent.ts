import { valuesOn } from '../data/frame';
import { describerOf } from '../model/descriptions';
import type { Comparison, NamedFrame } from './comparison';

/** The World Bank ends a ratio's name in `_`. One that was made from a heading such as "Exports (bn)" has more of them. */
const readsAsRate = (name: string, description: string): boolean =>
  /^[^_]+_$/.test(name) || /\b(rate|ratio|share|per ?cent)\b|%/i.test(description.replace(/exchange rate/i, ''));

/**
 * The unit spelt out, where "% from baseline" would be misread at these indexes: a deficit that widens is above its
 * baseline in per cent, and unemployment of 4.5% for 5% is 10% below it. A plain amount needs none.
 */
export function perCentCaveat(name: string, indexes: number[], scope: Comparison<NamedFrame>): string | undefined {
  const { against, scenarios, document } = scope;
  const all = valuesOn((scenarios[0] ?? against).frame.timeline, against.frame, name);
  const levels = indexes.map((t) => all[t]).filter(Number.isFinite);
  if (levels.every((level) => level > 0))
    return readsAsRate(name, describerOf(document)(name)) ? '% of its level, not points' : undefined;
  return levels.every((level) => level < 0)
    ? '%, where plus is more negative'
    : '% says little around zero: see the difference';
}

export const withCaveat = (label: string, caveat: string | undefined): string =>
  caveat ? `${label} (${caveat})` : label;
