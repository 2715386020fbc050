import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { hodrickPrescott, usualSmoothing } from '../../numeric/time-series/hodrick-prescott';
import { findNumberColumn } from '../columns';
import { seasonsOf, type TimeSeries } from '../unbroken';
import { alongTime, dateFields, datesInWords, layoutFields, withNewSeries } from './new-series';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({
  type: z.literal('trend'),
  column: columnName,
  lambda: z.number().min(0).optional(),
  /** The filter runs on the logarithm, so the cycle is in per cent of the trend. */
  inLogs: z.boolean(),
  ...layoutFields,
  ...dateFields,
});

export function trendAndCycle({ names, periods, columns: [x] }: TimeSeries, inLogs: boolean, given?: number) {
  const at = inLogs ? x.findIndex((value) => value <= 0) : -1;
  if (at >= 0)
    throw new Refusal(
      `${names[0]} is ${x[at]} in ${periods[at]}, so its cycle cannot be in per cent. Take it in its own units.`,
      { field: 'inLogs' },
    );
  if (x.length < 4) throw new Refusal(`${names[0]} is too short for a trend: it needs at least four periods.`);
  const lambda = given ?? usualSmoothing(seasonsOf(periods).seasons);
  const trend = inLogs ? hodrickPrescott(x.map(Math.log), lambda).map(Math.exp) : hodrickPrescott(x, lambda);
  return { lambda, trend, cycle: x.map((value, t) => (inLogs ? 100 * (value / trend[t] - 1) : value - trend[t])) };
}

export const trendStep = defineStep(schema, {
  words: ({ column, ...dates }) => `Trend and cycle of ${column}${datesInWords(dates)}`,
  apply: (table, step) =>
    withNewSeries(table, step, [step.column], (wide) => {
      const { name, description = name, unit, kind } = findNumberColumn(wide, step.column, 'column');
      const [trend, cycle] = alongTime(wide, step, name, 2, (series) => {
        const found = trendAndCycle(series, step.inLogs, step.lambda);
        return [found.trend, found.cycle];
      });
      const gap = step.inLogs ? ({ unit: '% of trend', kind: 'rate' } as const) : ({ unit, kind: 'other' } as const);
      return {
        columns: [
          { name: `${name}_trend`, type: 'number', values: trend, description: `${description}, trend`, unit, kind },
          { name: `${name}_cycle`, type: 'number', values: cycle, description: `${description}, cycle`, ...gap },
        ],
      };
    }),
});
