import { Refusal } from '../../common/refusal';
import { distanceFromFirst, periodsOf, periodsPerYear } from '../../data/period';
import type { Table } from '../../data/table';
import { unbroken, type TimeSeries } from '../../data/unbroken';
import { evaluateColumns } from '../../expression/evaluate-columns';
import { expandTimeSeries, newExpansion } from '../../expression/time-series';
import { termsOf } from '../../expression/walk';
import { seriesIn } from '../../model/frames';
import { seriesOfTable, withTimeFirst } from '../../model/wide-table';
import { RTermWriter } from '../equation/r-terms/writer';

interface Dates {
  start?: string;
  end?: string;
}

/** Expressions of the model language on a table, between two dates. Lags may reach before them. */
export function readSeries(table: Table, texts: string[], dates: Dates = {}, time?: string): TimeSeries {
  const writer = new RTermWriter(withTimeFirst(table, time));
  const trees = texts.map((text) => writer.expression(text));
  const read = new Set(trees.flatMap(termsOf).map(({ name }) => name));
  const { frame } = seriesOfTable(writer.table, (name) => read.has(name));
  const { timeline } = frame;
  const start = Math.max(0, dates.start === undefined ? 0 : distanceFromFirst(timeline, dates.start));
  const end = Math.min(
    timeline.length - 1,
    dates.end === undefined ? Infinity : distanceFromFirst(timeline, dates.end),
  );
  const periods = periodsOf(timeline, { start, end });

  const columns = texts.map((text, i) => {
    const tree = expandTimeSeries(trees[i], newExpansion(periodsPerYear[timeline.frequency]));
    const { values, fault } = evaluateColumns(tree, periods.length, ({ name, offset }) => {
      const all = seriesIn(frame, name);
      if (!all) throw new Refusal(`${name} is not in the data. Check its spelling.`, { variable: name });
      return Float64Array.from(periods, (_, t) => all[start + t + offset] ?? NaN);
    });
    if (!fault) return values;
    const period = periods[fault.row];
    throw new Refusal(
      `In ${period} ${text} ${fault.reason}, so it has no value. Correct the data, or change the dates.`,
      { period },
    );
  });
  return unbroken({ names: texts, periods, columns });
}
