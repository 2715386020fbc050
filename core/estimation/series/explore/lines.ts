import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import { usable } from '../../../data/columns';
import type { Axes } from '../../../data/coverage';
import { parsePeriod } from '../../../data/period';
import type { NumberColumn } from '../../../data/table';
import { firstGap } from '../../../data/time-scale';
import { seasonsOf, spanBetween, unbroken, type TimeSeries } from '../../../data/unbroken';
import { isAmount, type VariableKind } from '../../../data/variable-kinds';
import { kindOfColumn, type Variable } from '../../../data/variables';
import type { Exploration } from './exploration';

/** One variable of one unit, in the measure that was asked for. */
export interface Line {
  /** The variable's name, and what it is called in this measure. */
  name: string;
  title: string;
  /** The panel's unit, and the title with it. */
  of: string;
  label: string;
  unit?: string;
  /** Whether its cycle and seasons are best read in per cent. */
  isProportional: boolean;
  values: Float64Array;
}

/** Data without time have their rows' numbers for periods. */
export interface Lines {
  periods: string[];
  hasTime: boolean;
  /** By variable, then unit. */
  lines: Line[];
}

/** A rate changes by points, and a balance has no growth rate, whatever was asked. */
function measured(
  values: Float64Array,
  kind: VariableKind,
  measure: Exploration['measure'],
  seasons: number,
  unit?: string,
) {
  if (measure === 'level') return { values, unit };
  if (measure === 'log') return { values: values.map((value) => (value > 0 ? Math.log(value) : NaN)), words: 'log of' };
  const lag = measure === 'yearly' ? seasons : 1;
  const since = lag > 1 ? 'year-on-year ' : '';
  if (measure !== 'change' && !['rate', 'fraction', 'balance'].includes(kind)) {
    const growth = values.map((value, t) => (values[t - lag] > 0 ? 100 * (value / values[t - lag] - 1) : NaN));
    return { values: growth, unit: '%', words: `${since}growth of` };
  }
  const times = kind === 'fraction' && measure !== 'change' ? 100 : 1;
  return {
    values: values.map((value, t) => times * (value - values[t - lag])),
    unit: kind === 'rate' || times > 1 ? 'points' : unit,
    words: `${since}change in`,
  };
}

function byUnit({ name, values }: NumberColumn, { periods, units }: Axes, wanted: readonly string[]): Float64Array[] {
  const series = new Map(wanted.map((label) => [label, new Float64Array(periods.labels.length).fill(NaN)]));
  values.forEach((value, row) => {
    const [own, t] = [series.get(units.labels[units.codes[row]]), periods.codes[row]];
    if (!own || t < 0 || !Number.isFinite(value)) return;
    if (!Number.isNaN(own[t]))
      throw new Refusal(
        `Several rows give ${name} in ${periods.labels[t]}. Choose the column of units, or filter the rows.`,
      );
    own[t] = value;
  });
  return [...series.values()];
}

function rowsAsPeriods(rows: number): Axes {
  const codes = new Int32Array(rows).map((_, row) => row);
  return {
    periods: { labels: Array.from(codes, (row) => `Row ${row + 1}`), codes },
    units: { labels: [''], codes: new Int32Array(rows) },
  };
}

/** With `pools`, no choice of units means all of them. Lags reach before the dates. */
export function linesOf(all: readonly Variable[], asked: Exploration, pools = false): Lines {
  const chosen = asked.variables.map((name) => {
    const { column, axes } = all.find((one) => one.column.name === name) ?? {};
    if (column?.type !== 'number')
      throw new Refusal(`The data have no series of numbers named "${name}". Pick another.`, { variable: name });
    return { column: usable(column), axes };
  });
  if (chosen.some(({ axes }) => axes !== chosen[0].axes))
    throw new Refusal(
      `${listInWords(asked.variables)} differ in frequency. Pick series of one frequency, or change it first.`,
    );
  const hasTime = chosen[0].axes !== undefined;
  if (!hasTime && (!pools || !['level', 'log'].includes(asked.measure)))
    throw new Refusal('This needs periods. Choose the column of time in the tab Cells.');
  const axes = chosen[0].axes ?? rowsAsPeriods(chosen[0].column.values.length);
  const known = asked.units?.filter((unit) => axes.units.labels.includes(unit)) ?? [];
  const units = known.length > 0 ? known : axes.units.labels.slice(0, pools ? Infinity : 1);

  const { labels } = axes.periods;
  const [start, end] = spanBetween(labels, hasTime ? asked : {});
  if (asked.measure === 'yearly' && !parsePeriod(labels[0]))
    throw new Refusal('Growth on a year before needs years, quarters or months. Change the frequency first.');

  const lines = chosen.flatMap(({ column }) => {
    const kind = kindOfColumn(column);
    return byUnit(column, axes, units).map((own, i): Line => {
      const { values, unit, words } = measured(own, kind, asked.measure, seasonsOf(labels).seasons, column.unit);
      const title = [words, column.description ?? column.name].filter(Boolean).join(' ');
      const isProportional = !words && (isAmount(kind) || kind === 'price') && own.every((value) => !(value <= 0));
      const label = units[i] ? `${title} (${units[i]})` : title;
      return { name: column.name, title, of: units[i], label, unit, isProportional, values: values.slice(start, end) };
    });
  });
  return { periods: labels.slice(start, end), hasTime, lines };
}

/** For a test or a filter, which needs even steps and no gaps. */
export function seriesOf({ periods }: Lines, lines: readonly Line[]): TimeSeries {
  const series = unbroken({
    names: lines.map(({ label }) => label),
    periods,
    columns: lines.map(({ values }) => values),
  });
  const period = firstGap(series.periods, 0.5)?.period;
  if (period)
    throw new Refusal(`The data have no row for ${period}. Add it, or choose dates on one side of it.`, { period });
  return series;
}
