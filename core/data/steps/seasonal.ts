import { z } from 'zod';
import { seasonallyAdjusted, seasonalMethods } from '../../numeric/time-series/seasonal';
import { findNumberColumn } from '../columns';
import { seasonsOf } from '../unbroken';
import { alongTime, dateFields, datesInWords, layoutFields, withNewSeries } from './new-series';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({
  type: z.literal('seasonal'),
  column: columnName,
  method: z.enum(seasonalMethods),
  ...layoutFields,
  ...dateFields,
});

export const seasonalStep = defineStep(schema, {
  words: ({ column, ...dates }) => `Adjust ${column} for its seasons${datesInWords(dates)}`,
  apply: (table, step) =>
    withNewSeries(table, step, [step.column], (wide) => {
      const { name, description = name, unit, kind } = findNumberColumn(wide, step.column, 'column');
      const [values] = alongTime(wide, step, name, 1, ({ names, periods, columns }) => {
        const { seasons, first } = seasonsOf(periods);
        return [seasonallyAdjusted(names[0], columns[0], seasons, first, step.method).adjusted];
      });
      return {
        columns: [
          {
            name: `${name}_sa`,
            type: 'number',
            values,
            description: `${description}, seasonally adjusted`,
            unit,
            kind,
          },
        ],
      };
    }),
});
