import { valuesOn } from '../datatypes';
import type { ViewScope } from './scope';

/** The World Bank ends a ratio's name in `_`. One that was made from a heading such as "Exports (bn)" has more of them. */
const readsAsRate = (name: string, description: string): boolean =>
  /^[^_]+_$/.test(name) || /\b(rate|ratio|share|per ?cent)\b|%/i.test(description.replace(/exchange rate/i, ''));

/**
 * The unit spelt out, where "% from baseline" would be misread at these places: a deficit that widens is above its
 * baseline in per cent, and unemployment of 4.5% for 5% is 10% below it. A plain amount needs none.
 */
export function perCentCaveat(name: string, places: number[], scope: ViewScope): string | undefined {
  const { against, scenarios, vocabulary } = scope;
  const all = valuesOn((scenarios[0] ?? against).frame.timeline, against.frame, name);
  const levels = places.map((t) => all[t]).filter(Number.isFinite);
  if (levels.every((level) => level > 0))
    return readsAsRate(name, vocabulary.describe(name)) ? '% of its level, not points' : undefined;
  return levels.every((level) => level < 0)
    ? '%, where plus is more negative'
    : '% says little around zero: see the difference';
}

export const withCaveat = (label: string, caveat: string | undefined): string =>
  caveat ? `${label} (${caveat})` : label;
