import { Refusal } from '../../../common/refusal';
import { evaluate } from '../../../expression/evaluate';
import { parseExpression } from '../../../expression/parse';
import { termKey } from '../../../expression/print';
import { expandTimeSeries } from '../../../expression/time-series';
import { termsOf } from '../../../expression/walk';
import { signedTerms } from '../../../model/facts/shapes';
import { baseOf, type Comparison, type NamedFrame } from '../../comparison';
import { datatypes, isEffect, onSide, sideOf, type Datatype } from '../../datatypes';
import { indicatorOf, variablesOf, yearlyGrowth } from '../../indicator';
import type { Columns } from '../columns';
import type { LayoutRow } from './request';

/** A row that has figures. */
export interface Measured {
  name?: string;
  label: string;
  unit?: string;
  /** With an offset, those of so many columns later. */
  figures(scenario: NamedFrame, offset?: number): number[];
}

/** A row's own measure, on the side that the table shows. */
export function datatypeOfRow(row: LayoutRow, table: Datatype): Datatype {
  if (sideOf(row.datatype) !== 'scenario') return row.datatype;
  return row.datatype === datatypes.outlook && isEffect(table) ? table : onSide(row.datatype, sideOf(table));
}

const asDifference = (unit?: string) => unit?.replace(/^%( of GDP)?.*/, 'points$1');

/** Gives any of a table's rows in a datatype. A fault names its row. */
export function measurerOf(rows: LayoutRow[], columns: Columns, comparison: Comparison<NamedFrame>) {
  function ofVariable(row: LayoutRow, table: Datatype): Measured {
    const datatype = datatypeOfRow(row, table);
    const [name] = variablesOf(row.variable ?? '', comparison);
    const indicator = indicatorOf(name, { datatype, denominator: row.denominator }, comparison);
    const unit = indicator.growth && indicator.brief === '%' ? yearlyGrowth : columns.unitOf(indicator);
    const figures = (one: NamedFrame, offset?: number) =>
      columns.figures(indicator, datatype, one.frame, baseOf(one, comparison).frame, offset);
    return { name, label: indicator.label, unit, figures };
  }

  /** A formula is worked out for each scenario before any difference is taken, so that a ratio is right too. */
  function ofFormula({ formula = '', unit: own }: LayoutRow, table: Datatype, within: LayoutRow[]): Measured {
    const tree = expandTimeSeries(parseExpression(formula));
    const read = new Map(
      termsOf(tree).map(({ name }) => {
        const row = rows.find(({ id, variable, formula }) => id === name.toUpperCase() && (variable || formula));
        if (!row) throw new Refusal(`Its formula reads ${name}, but no row with figures has that letter.`);
        if (within.includes(row)) throw new Refusal('Its formula refers to itself, directly or through other rows.');
        return [name, measured(row, datatypes.outlook, within)];
      }),
    );
    function values(one: NamedFrame, by: number): number[] {
      const all = new Map(
        termsOf(tree).map((term) => [termKey(term), read.get(term.name)?.figures(one, by + term.offset)]),
      );
      return columns.labels.map((_, i) =>
        evaluate(tree, (name, offset) => all.get(termKey({ name, offset }))?.[i] ?? NaN),
      );
    }
    const units = new Set([...read.values()].map(({ unit }) => unit));
    const isSum = units.size === 1 && signedTerms(tree).every(({ term }) => term.type === 'variable');
    // A rate less its own lag is a change in points.
    const isChange = termsOf(tree).some(({ offset }) => offset !== 0);
    const unit = own || (isSum ? (isChange ? asDifference([...units][0]) : [...units][0]) : undefined);
    const side = sideOf(table);
    function figures(one: NamedFrame, offset = 0): number[] {
      if (side !== 'difference') return values(side === 'against' ? baseOf(one, comparison) : one, offset);
      const base = values(baseOf(one, comparison), offset);
      return values(one, offset).map((value, i) => value - base[i]);
    }
    return { label: formula, unit: side === 'difference' ? asDifference(unit) : unit, figures };
  }

  function measured(row: LayoutRow, table: Datatype, within: LayoutRow[] = []): Measured {
    if (within.length > 20) throw new Refusal('Its formula goes through too many others.');
    try {
      return row.formula?.trim() ? ofFormula(row, table, [...within, row]) : ofVariable(row, table);
    } catch (error) {
      if (!(error instanceof Refusal) || within.length > 0) throw error;
      const i = rows.indexOf(row);
      throw new Refusal(`Row ${row.id ?? i + 1}: ${error.message}`, { field: `rows.${i}` });
    }
  }
  return measured;
}
