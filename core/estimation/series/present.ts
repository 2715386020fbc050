import {
  figure,
  plainText,
  type Block,
  type ChartBlock,
  type Figure,
  type Series,
  type TableBlock,
} from '../../blocks/blocks';
import { counted } from '../../common/words';
import type { SeriesResult } from '../../job/results';
import type { SeasonalMethod } from '../../numeric/time-series/seasonal';
import { pInWords } from '../present/diagnostics';
import type { correlogram } from './correlogram';
import type { Deterministic } from './mackinnon';
import type { engleGranger } from './unit-roots';
import { cointegrationVerdict, deterministicInWords, rejects } from './verdicts';

// The blocks that a job's outputs and the window's views share.

export const spanInWords = (periods: readonly string[]): string => `${periods[0]}–${periods.at(-1)}`;

export const figuresOf = (values: ArrayLike<number>): Figure[] => Array.from(values, figure);

const lines = (id: string, title: string, x: string[], series: Series[], unit?: string): ChartBlock => ({
  type: 'chart',
  id,
  title,
  subtitle: spanInWords(x),
  panels: [{ form: 'series', x, series, unit }],
});

export const seriesChart = (id: string, title: string, values: SeriesResult): ChartBlock =>
  lines(id, title, Object.keys(values), [{ label: title, values: Object.values(values), colour: 0 }]);

interface Test {
  statistic: number;
  pValue: number;
  lags: number;
  observations: number;
}

export const testTable = (
  id: string,
  title: string,
  deterministic: Deterministic,
  test: Test,
  p: Figure | string = test.pValue,
): TableBlock => ({
  type: 'table',
  id,
  title,
  subtitle: `Tested ${deterministicInWords[deterministic]}`,
  columns: [
    { label: 'Statistic', decimals: 2 },
    { label: 'p', format: 'pValue' },
    { label: 'Lags', decimals: 0 },
    { label: 'Observations', decimals: 0 },
  ],
  rows: [{ cells: [test.statistic, p, test.lags, test.observations] }],
});

export function cointegrationBlocks(
  names: string[],
  deterministic: Deterministic,
  test: ReturnType<typeof engleGranger>,
): Block[] {
  const gap = seriesChart('gap', `The gap of ${names[0]} from the long-run relation`, test.residuals);
  return [
    plainText('verdict', [cointegrationVerdict(names, test)]),
    { ...gap, panels: gap.panels.map((panel) => ({ ...panel, zeroLine: true })) },
    testTable('test', 'Engle-Granger test', deterministic, test),
    {
      type: 'table',
      id: 'slopes',
      title: `The long-run relation for ${names[0]}`,
      foot: rejects(test) ? undefined : 'Without cointegration these slopes may mean nothing.',
      columns: [{ label: 'Series' }, { label: 'Slope' }],
      rows: test.slopes.map((slope, j) => ({ cells: [names[j + 1], slope] })),
    },
  ];
}

export function correlogramBlocks(name: string, found: ReturnType<typeof correlogram>): Block[] {
  const { autocorrelation, partial, ljungBox, pValue, observations } = found;
  const x = autocorrelation.map((_, j) => j + 1);
  const bound = 1.96 / Math.sqrt(observations);
  const panel = (title: string, values: number[]) => ({
    form: 'series' as const,
    title,
    x,
    xLabel: 'Lag',
    zeroLine: true,
    series: [{ label: title, values, mark: 'bar' as const, colour: 0 }],
    levels: [{ y: bound }, { y: -bound }],
  });
  const [p, reach] = [pValue[pValue.length - 1], counted(x.length, 'lag')];
  const verdict = rejects({ pValue: p })
    ? `${name} is correlated with its own past, within ${reach} (${pInWords(p)}).`
    : `${name} shows no clear correlation with its own past, within ${reach} (${pInWords(p)}).`;
  return [
    plainText('verdict', [verdict]),
    {
      type: 'chart',
      id: 'correlogram',
      title: `Correlogram of ${name}`,
      subtitle: counted(observations, 'observation'),
      legend: false,
      sharedAxis: true,
      foot: 'Without any correlation, 19 bars in 20 would stay between the two lines.',
      panels: [panel('Autocorrelation', autocorrelation), panel('Partial autocorrelation', partial)],
    },
    {
      type: 'table',
      id: 'lags',
      title: 'By lag',
      columns: [
        { label: 'Lag' },
        ...['Autocorrelation', 'Partial', 'Ljung-Box'].map((label) => ({ label, decimals: 2 })),
        { label: 'p', format: 'pValue' },
      ],
      rows: x.map((lag, j) => ({ cells: [String(lag), autocorrelation[j], partial[j], ljungBox[j], pValue[j]] })),
    },
  ];
}

interface Parts {
  periods: string[];
  actual: Figure[];
  unit?: string;
}

export function trendBlocks(
  name: string,
  { periods, actual, unit }: Parts,
  found: { lambda: number; trend: Figure[]; cycle: Figure[] },
  cycleUnit = unit,
): Block[] {
  const both: Series[] = [
    { label: 'Actual', values: actual, colour: 'baseline' },
    { label: 'Trend', values: found.trend, colour: 0 },
  ];
  return [
    {
      type: 'chart',
      id: 'trend',
      title: `Trend and cycle of ${name}`,
      subtitle: `${spanInWords(periods)} · Hodrick-Prescott filter, smoothing ${found.lambda.toLocaleString('en-GB')}`,
      foot: 'The last few years of the trend will move as new data arrive.',
      panels: [
        { form: 'series', title: 'Trend', x: periods, series: both, unit },
        {
          form: 'series',
          title: 'Cycle',
          x: periods,
          series: [{ label: 'Cycle', values: found.cycle, colour: 1 }],
          unit: cycleUnit,
          zeroLine: true,
        },
      ],
    },
  ];
}

const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function seasonalBlocks(
  name: string,
  { periods, actual, unit }: Parts,
  method: SeasonalMethod,
  found: { adjusted: Figure[]; factors: number[] },
): Block[] {
  const { adjusted, factors } = found;
  const both: Series[] = [
    { label: 'Actual', values: actual, colour: 'baseline' },
    { label: 'Adjusted', values: adjusted, colour: 0 },
  ];
  const isRatio = method === 'multiplicative';
  const x = factors.map((_, j) =>
    factors.length === 12 ? months[j] : factors.length === 4 ? `Q${j + 1}` : `Season ${j + 1}`,
  );
  const values = factors.map((factor) => (isRatio ? 100 * (factor - 1) : factor));
  return [
    lines('adjusted', `${name}, seasonally adjusted`, periods, both, unit),
    {
      type: 'chart',
      id: 'factors',
      title: 'What each season adds',
      size: 'small',
      foot: 'The pattern is the same in every year, and moving holidays are not allowed for.',
      panels: [
        {
          form: 'series',
          x,
          unit: isRatio ? '% of trend' : unit,
          zeroLine: true,
          series: [{ label: 'Season', values, mark: 'bar', colour: 0 }],
        },
      ],
    },
  ];
}

/** Ids stay apart where several answers stand together. */
export const under = (prefix: string, blocks: Block[]): Block[] =>
  blocks.map((block) => ({ ...block, id: `${prefix}:${block.id}` }));
