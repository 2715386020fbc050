import { areQuarterEnds } from '../period-spellings';
import { formatPeriod, periodsPerYear } from '../period';
import { namesTime } from '../roles';
import type { Column, NumberColumn } from '../table';

/** The part of the year as the last digits of a number, or as its decimals. */
const forms = [
  { frequency: 'monthly', times: 1, base: 100 },
  { frequency: 'quarterly', times: 1, base: 10 },
  { frequency: 'monthly', times: 100, base: 100 },
  { frequency: 'quarterly', times: 10, base: 10 },
] as const;

/**
 * Periods written as 200909, 20093, 2009.09 or 2009.3. Nothing but their sequence tells them from amounts and
 * identifiers, so they must follow each other without a gap, and run into a new year unless the header speaks for them.
 */
export function periodsInNumbers({ name, values }: NumberColumn): { column: Column; warnings: string[] } | undefined {
  for (const { frequency, times, base } of forms) {
    const perYear = periodsPerYear[frequency];
    const ordinalOf = (value: number): number => {
      const digits = Math.round(value * times);
      const [year, part] = [Math.floor(digits / base), digits % base];
      const fits =
        Math.abs(value * times - digits) < 1e-6 && year >= 1700 && year <= 2200 && part >= 1 && part <= perYear;
      return fits ? year * perYear + part - 1 : NaN;
    };
    if (values.some((value) => Number.isNaN(ordinalOf(value)))) continue;
    const distinct = [...new Set(values)].map(ordinalOf).sort((a, b) => a - b);
    const areQuarters = areQuarterEnds(distinct.map((ordinal) => ({ frequency, ordinal })));
    const isUnbroken = distinct.every((ordinal, i) => ordinal === distinct[0] + i * (areQuarters ? 3 : 1));
    const crossesYear = distinct.some((ordinal) => Math.floor(ordinal / perYear) > Math.floor(distinct[0] / perYear));
    const isNamed = frequency === 'monthly' && (namesTime(name) || name === 'column 1');
    if (distinct.length < 3 || !isUnbroken || !(crossesYear || isNamed)) continue;
    const labels = Array.from(values, (value) =>
      areQuarters
        ? formatPeriod('quarterly', Math.floor(ordinalOf(value) / 3))
        : formatPeriod(frequency, ordinalOf(value)),
    );
    const warning = `The column "${name}" was read as dates: ${values[0]} is ${labels[0]}.`;
    return { column: { name, type: 'period', values: labels }, warnings: [warning] };
  }
  return undefined;
}
