import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { findColumn, labelsOf, levelsOf, lookUpColumn, sortedBy } from '../columns';
import { spreadSeries } from '../long';
import { parsePeriod } from '../period';
import { frequenciesOf } from './periods';
import { columnName, defineStep } from './step-type';

const schema = z.strictObject({
  type: z.literal('spread'),
  keys: z.array(columnName).min(1),
  series: columnName,
  values: columnName,
});

export const spreadStep = defineStep(schema, {
  words: ({ series }) => `Give each ${series} a column`,
  apply(table, step) {
    const values = lookUpColumn(table, step.values);
    if (values?.type !== 'number') throw new Refusal(`The data have no column of numbers named "${step.values}".`);
    const rowKeys = step.keys.map((key) => findColumn(table, key));
    const periods = rowKeys.flatMap((key) =>
      key.type === 'period' ? levelsOf(key).labels.map((label) => parsePeriod(label)) : [],
    );
    const frequencies = frequenciesOf(periods);
    if (frequencies.length > 1) {
      throw new Refusal(
        `These series are ${listInWords(frequencies)}. First change their frequency, or filter to one.`,
      );
    }
    const naming = findColumn(table, step.series);
    const series = labelsOf(naming);
    const wide = spreadSeries({
      rowKeys,
      series,
      values,
      describe: (row) => naming.seriesFacts?.get(series[row] ?? '') ?? {},
    });
    return { ...sortedBy(wide, step.keys), warnings: table.warnings };
  },
});
