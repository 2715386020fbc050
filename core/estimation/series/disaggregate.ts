import { Refusal } from '../../common/refusal';
import { parsePeriod, periodsOf, periodsPerYear, type Period } from '../../data/period';
import type { Table } from '../../data/table';
import type { TimeSeries } from '../../data/unbroken';
import { seriesResult, type SeriesResult } from '../../job/results';
import { chowLin, denton } from '../../numeric/time-series/disaggregate';
import type { RequestOf } from './job';
import { readSeries } from './read-series';

const firstOf = ({ periods }: TimeSeries): Period => parsePeriod(periods[0]) ?? { frequency: 'annual', ordinal: 0 };

export function disaggregate(
  coarse: TimeSeries,
  request: RequestOf<'disaggregate'>,
  finer?: Table,
): { values: SeriesResult; rho?: number; coefficients?: number[] } {
  const { indicators, conversion, method, rho } = request;
  const [[name], [x], from] = [coarse.names, coarse.columns, firstOf(coarse)];
  if (indicators.length > 0 !== (finer !== undefined))
    throw new Refusal('"indicators" are read from "indicatorData": give both, or neither.', { field: 'indicators' });
  if (!finer && !request.frequency)
    throw new Refusal('Without indicators, give the "frequency": 4 or 12.', { field: 'frequency' });
  if (rho !== undefined && method !== 'chowLin')
    throw new Refusal('"rho" belongs to the method "chowLin".', { field: 'rho' });
  const fine = finer && readSeries(finer, indicators);
  const frequency = fine ? firstOf(fine).frequency : request.frequency === 4 ? 'quarterly' : 'monthly';
  const parts = periodsPerYear[frequency] / periodsPerYear[from.frequency];
  if (parts <= 1 || (request.frequency ?? periodsPerYear[frequency]) !== periodsPerYear[frequency]) {
    const fault = parts > 1 ? `"frequency" is ${request.frequency}` : `${name} is ${from.frequency}`;
    throw new Refusal(
      `${fault}, but the finer periods are ${frequency}. Choose a finer frequency that fits the indicators.`,
      { field: 'frequency' },
    );
  }
  if (parsePeriod(coarse.periods[x.length - 1])?.ordinal !== from.ordinal + x.length - 1)
    throw new Refusal(`${name} has a value only every few years, so it cannot be divided.`);

  const own = periodsOf({ frequency, first: from.ordinal * parts, length: x.length * parts });
  const periods = fine?.periods ?? own;
  const lacking = [own[0], own[own.length - 1]].find((period) => !periods.includes(period));
  if (lacking)
    throw new Refusal(`The indicators must cover ${name}, but they have no value in ${lacking}.`, {
      field: 'indicators',
      period: lacking,
    });
  const problem = {
    name,
    x,
    conversion,
    parts,
    length: periods.length,
    offset: periods.indexOf(own[0]),
    indicators: fine?.columns ?? [],
  };
  const found = method === 'chowLin' ? chowLin(problem, rho) : { values: denton(problem) };
  return { ...found, values: seriesResult(periods, found.values) };
}
