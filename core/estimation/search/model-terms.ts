import { findColumn } from '../../data/columns';
import type { Table } from '../../data/table';
import { laggedBy } from '../../expression/r-expression';
import { variable } from '../../expression/tree';
import type { Design } from '../formula/design';
import { lagTerm } from '../formula/term-names';
import { termsKept, type AddedSeries, type FittedRegression } from '../linking/regression-model';
import { breakInWords, isSlope, termOf, type BreakRecord, type SearchResult } from './records';

/** An indicator over all the data's periods. A trend counts the sample's periods, and goes on after them. */
function indicatorValues({ type, period }: BreakRecord, all: string[], sample: string[]): AddedSeries['values'] {
  const start = all.indexOf(period ?? '');
  if (type === 'impulse' || type === 'commonImpulse') return Object.fromEntries([[all[start], 1]]);
  const sampled = new Set(sample);
  const end = all.indexOf(sample[sample.length - 1]);
  let count = 0;
  return Object.fromEntries(
    all.slice(start).map((label, i) => {
      if (sampled.has(label) || start + i > end) count++;
      return [label, type === 'trend' ? count : 1];
    }),
  );
}

/** The lags, terms and indicators that an estimate kept, as a model's equation takes them. */
export function modelTerms(
  { periods, retained, coefficients }: SearchResult,
  lags: readonly number[],
  { response, columns }: Design,
  table: Table,
  allPeriods: string[],
): Required<Pick<FittedRegression, 'left' | 'terms' | 'series'>> {
  const lagged = lags.map((lag) => ({ name: lagTerm(lag), expression: laggedBy(response.expression, lag) }));
  const terms: FittedRegression['terms'] = termsKept([...lagged, ...columns], coefficients);

  const series: AddedSeries[] = [];
  for (const record of retained) {
    const indicator = termOf(record);
    const { estimate } = coefficients[indicator];
    if (record.type === 'user') {
      const expression = variable(findColumn(table, record.variable ?? '').name);
      terms.push({ coefficient: estimate, expression, indicator });
      continue;
    }
    series.push({
      name: indicator.replace(/^common/, 'common_').replaceAll(':', '_'),
      description: breakInWords(record),
      values: indicatorValues(record, allPeriods, periods),
      coefficient: record.unit === undefined ? estimate : Object.fromEntries([[record.unit, estimate]]),
      times: isSlope(record) ? columns.find(({ name }) => name === record.variable)?.expression : undefined,
      indicator,
    });
  }
  return { left: response.expression, terms, series };
}
