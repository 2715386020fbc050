import { plainText, type Block } from '../../blocks/blocks';
import type { Table } from '../../data/table';
import { seasonsOf, type TimeSeries } from '../../data/unbroken';
import { seriesResult } from '../../job/results';
import { hodrickPrescott, usualSmoothing } from '../../numeric/time-series/hodrick-prescott';
import { seasonallyAdjusted } from '../../numeric/time-series/seasonal';
import { correlogram } from './correlogram';
import { disaggregate } from './disaggregate';
import type { RequestOf, SeriesRequest } from './job';
import { cointegrationBlocks, correlogramBlocks, seasonalBlocks, seriesChart, testTable, trendBlocks } from './present';
import { adf, engleGranger, kpss } from './unit-roots';
import { adfVerdict, kpssP, kpssVerdict } from './verdicts';

export interface Output<Request = SeriesRequest, Answer = object> {
  answer(series: TimeSeries, request: Request, finer?: Table): Answer;
  present(answer: Answer, request: Request): Block[];
}

const output = <Type extends SeriesRequest['type'], Answer extends object>(
  _type: Type,
  rules: Output<RequestOf<Type>, Answer>,
) => rules;

export const outputs = {
  adf: output('adf', {
    answer: (series, request) => adf(series, request.deterministic, request),
    present: (test, { series, deterministic }) => [
      plainText('verdict', [adfVerdict(series, test, deterministic)]),
      testTable('test', `Dickey-Fuller test of ${series}`, deterministic, test),
    ],
  }),
  cointegration: output('cointegration', {
    answer: (series, request) => engleGranger(series, request.deterministic, request),
    present: (test, { series, deterministic }) => cointegrationBlocks(series, deterministic, test),
  }),
  kpss: output('kpss', {
    answer: (series, { deterministic, lags }) => kpss(series, deterministic, lags),
    present: (test, { series, deterministic }) => [
      plainText('verdict', [kpssVerdict(series, test, deterministic)]),
      testTable('test', `KPSS test of ${series}`, deterministic, test, kpssP(test.pValue)),
    ],
  }),
  correlogram: output('correlogram', {
    answer: (series, { lags }) => correlogram(series, lags),
    present: (found, { series }) => correlogramBlocks(series, found),
  }),
  hp: output('hp', {
    answer({ periods, columns: [x] }, { lambda = usualSmoothing(seasonsOf(periods).seasons) }) {
      const trend = hodrickPrescott(x, lambda);
      const cycle = x.map((value, t) => value - trend[t]);
      return { lambda, trend: seriesResult(periods, trend), cycle: seriesResult(periods, cycle) };
    },
    present({ lambda, ...found }, { series }) {
      const [trend, cycle] = [Object.values(found.trend), Object.values(found.cycle)];
      const actual = trend.map((value, t) => Number(value) + Number(cycle[t]));
      return trendBlocks(series, { periods: Object.keys(found.trend), actual }, { lambda, trend, cycle });
    },
  }),
  seasonal: output('seasonal', {
    answer({ names, periods, columns: [x] }, { method }) {
      const { seasons, first } = seasonsOf(periods);
      const { trend, factors, adjusted } = seasonallyAdjusted(names[0], x, seasons, first, method);
      return {
        factors,
        actual: seriesResult(periods, x),
        trend: seriesResult(periods, trend),
        adjusted: seriesResult(periods, adjusted),
      };
    },
    present: ({ actual, adjusted, factors }, { series, method }) =>
      seasonalBlocks(series, { periods: Object.keys(actual), actual: Object.values(actual) }, method, {
        adjusted: Object.values(adjusted),
        factors,
      }),
  }),
  disaggregate: output('disaggregate', {
    answer: disaggregate,
    present({ values, rho }, { series }) {
      const foot =
        rho === undefined
          ? 'By the method of Denton and Cholette.'
          : `By the method of Chow and Lin, with a correlation of ${rho.toFixed(3)}.`;
      return [{ ...seriesChart('values', series, values), foot }];
    },
  }),
};
