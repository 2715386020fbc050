import { plainText, type Block, type TableRow } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { TimeSeries } from '../../../data/unbroken';
import { cointegrationBlocks, spanInWords } from '../present';
import { adf, engleGranger, kpss } from '../unit-roots';
import { deterministicInWords, integrationVerdict, kpssP, rejects } from '../verdicts';
import type { Exploration } from './exploration';
import { seriesOf, type Lines } from './lines';

const changeOf = ({ names, periods, columns: [x] }: TimeSeries): TimeSeries => ({
  names: [`The change of ${names[0]}`],
  periods: periods.slice(1),
  columns: [x.slice(1).map((value, t) => value - x[t])],
});

/** In a short series the usual longest lag leaves so few rows that it is chosen by chance, and rejects far too often. */
const lagsFor = ({ periods: { length } }: TimeSeries, { lags }: Exploration) =>
  ({ lags: lags ?? 'aic', maxLags: Math.floor(Math.min(12 * (length / 100) ** 0.25, length / 10)) }) as const;

const shortNote = (lengths: number[]): string[] =>
  lengths.some((length) => length < 50)
    ? ['With under 50 periods these tests are weak, and their p-values are rough.']
    : [];

export function unitRootsView(found: Lines, asked: Exploration): Block[] {
  const { deterministic } = asked;
  const all = found.lines.map((line) => {
    const series = seriesOf(found, [line]);
    const choice = lagsFor(series, asked);
    const [level, stationarity, change] = [
      adf(series, deterministic, choice),
      kpss(series, deterministic),
      adf(changeOf(series), 'constant', choice),
    ];
    const row: TableRow = {
      cells: [
        line.label,
        level.statistic,
        level.pValue,
        level.lags,
        stationarity.statistic,
        kpssP(stationarity.pValue),
        change.statistic,
        change.pValue,
      ],
    };
    return {
      row,
      span: spanInWords(series.periods),
      length: series.periods.length,
      verdict: integrationVerdict(line.label, [level, stationarity, change], deterministic),
    };
  });
  const spans = new Set(all.map(({ span }) => span));
  const tested = spans.size === 1 ? [...spans] : all.map(({ row, span }) => `${row.cells[0]} ${span}`);
  const test = (group: string) => [
    { label: 'Statistic', decimals: 2, group },
    { label: 'p', format: 'pValue' as const, group },
  ];
  return [
    plainText('verdict', [...all.map(({ verdict }) => verdict), ...shortNote(all.map(({ length }) => length))]),
    {
      type: 'table',
      id: 'tests',
      title: 'Unit-root tests',
      subtitle: [...tested, `Tested ${deterministicInWords[deterministic]}`].join(' · '),
      foot: 'A small p-value is evidence against a unit root in the Dickey-Fuller test, and for one in the KPSS test.',
      columns: [
        { label: 'Series' },
        ...test('Dickey-Fuller'),
        { label: 'Lags', decimals: 0, group: 'Dickey-Fuller' },
        ...test('KPSS'),
        ...test('Dickey-Fuller, change'),
      ],
      rows: all.map(({ row }) => row),
    },
  ];
}

export function cointegrationView(found: Lines, asked: Exploration): Block[] {
  if (found.lines.length > 6) throw new Refusal('The test takes up to six series. Pick fewer variables or units.');
  const series = seriesOf(found, found.lines);
  const { names, columns, periods } = series;
  const choice = lagsFor(series, asked);
  const [verdict, ...rest] = cointegrationBlocks(
    names,
    asked.deterministic,
    engleGranger(series, asked.deterministic, choice),
  );
  // The residual of a stationary series is stationary whatever it is regressed on.
  const isStationary = (j: number): boolean =>
    rejects(adf({ names: [names[j]], periods, columns: [columns[j]] }, asked.deterministic, choice)) &&
    !rejects(kpss({ names: [names[j]], periods, columns: [columns[j]] }, asked.deterministic));
  const stationary = names.filter((_, j) => isStationary(j));
  const unfit = `The test needs series with unit roots, but ${listInWords(stationary)} ${stationary.length > 1 ? 'look' : 'looks'} stationary. Pick others, or their levels.`;
  if (stationary.length > 0) return [plainText('verdict', [unfit], { tone: 'warning' })];
  return [verdict, ...shortNote([periods.length]).map((note) => plainText('short', [note])), ...rest];
}
