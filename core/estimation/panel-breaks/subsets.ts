import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { formatPeriod, parsePeriod } from '../../data/period';
import { periodNamed } from '../../data/time';
import { columnsCalled } from '../formula/design';
import type { NamedColumn } from '../regression/least-squares';
import type { PanelSample } from './sample';

type Label = string | number;

export interface Subset {
  units?: Label[];
  periods?: Label[] | Record<string, Label[]>;
  variables?: string[];
}

function unknown(what: string, name: string, known: readonly string[], field: string): Refusal {
  return new Refusal(`There is no ${what} "${name}". Choose from ${listInWords(known, 12)}.`, { field });
}

/**
 * Whether a family may break in a unit and period. A name must be in the filtered data, though not in the sample,
 * so that a list stays valid when a lag shortens the sample.
 */
export function allowedBy(
  { units, periods }: Subset,
  { tableIndex }: PanelSample,
  field: string,
): (unit: string, period: string) => boolean {
  function unitNamed(label: Label, part: string): string {
    const name = String(label);
    if (!tableIndex.units.includes(name)) throw unknown('unit', name, tableIndex.units, `${field}.${part}`);
    return name;
  }

  function periodIn(label: Label): string {
    const written = String(label);
    if (tableIndex.periods.includes(written)) return written;
    const parsed = periodNamed(written, parsePeriod(tableIndex.periods[0])?.frequency ?? 'annual');
    const name = parsed && formatPeriod(parsed.frequency, parsed.ordinal);
    if (name && tableIndex.periods.includes(name)) return name;
    const span = `${tableIndex.periods[0]} to ${tableIndex.periods.at(-1)}`;
    throw new Refusal(`There is no period "${written}" in the data, which run from ${span}.`, {
      field: `${field}.periods`,
      period: written,
    });
  }

  const chosen = units && new Set(units.map((unit) => unitNamed(unit, 'units')));
  const hasUnit = (unit: string): boolean => chosen?.has(unit) ?? true;
  if (!periods) return hasUnit;
  if (Array.isArray(periods)) {
    const dates = new Set(periods.map(periodIn));
    return (unit, period) => hasUnit(unit) && dates.has(period);
  }
  const datesOf = new Map(
    Object.entries(periods).map(([unit, dates]) => [unitNamed(unit, 'periods'), new Set(dates.map(periodIn))]),
  );
  return (unit, period) => hasUnit(unit) && (datesOf.get(unit)?.has(period) ?? false);
}

/** The terms whose slopes may break, in the job's order. A text column's name stands for all its dummies. */
export function variablesOf({ variables }: Subset, { terms, design }: PanelSample, field: string): NamedColumn[] {
  if (!variables) return terms;
  const found = variables.flatMap((name) => {
    const called = columnsCalled(name, design);
    if (called.length > 0) return terms.filter((term) => called.includes(term.name));
    const names = terms.map((term) => term.name);
    if (names.length > 0) throw unknown('variable in the formula called', name, names, `${field}.variables`);
    throw new Refusal(`The variable "${name}" is not in the formula. Add it there first.`, {
      field: `${field}.variables`,
    });
  });
  return [...new Set(found)];
}
