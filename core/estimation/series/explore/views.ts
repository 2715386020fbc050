import type { Block } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import type { StepOf } from '../../../data/steps/step';
import { trendAndCycle } from '../../../data/steps/trend';
import { seasonsOf, type TimeSeries } from '../../../data/unbroken';
import type { Variable } from '../../../data/variables';
import { seasonallyAdjusted, type SeasonalMethod } from '../../../numeric/time-series/seasonal';
import { correlogram } from '../correlogram';
import { correlogramBlocks, figuresOf, seasonalBlocks, trendBlocks, under } from '../present';
import { chartView, correlationsView, scatterView } from './charts';
import type { Exploration } from './exploration';
import { linesOf, seriesOf, type Line, type Lines } from './lines';
import { cointegrationView, unitRootsView } from './tests';

type Step = StepOf<'trend' | 'seasonal'>;

interface View {
  present(found: Lines, asked: Exploration): Block[];
  /** The fewest series that it needs, if that is more than one. */
  least?: number;
  /** The units of a panel go end to end. */
  pools?: boolean;
  /** The step that keeps what it shows of one variable as series of the data set. */
  step?(line: Line, asked: Exploration): Step;
}

const mostApart = 12;

/** A view that looks at one series after another. */
const forEach =
  (present: (series: TimeSeries, line: Line, asked: Exploration) => Block[]) => (found: Lines, asked: Exploration) => {
    if (found.lines.length > mostApart)
      throw new Refusal(`This shows up to ${mostApart} series. Pick fewer variables or units.`);
    return found.lines.flatMap((line, i) => under(String(i), present(seriesOf(found, [line]), line, asked)));
  };

const isInPercent = ({ isProportional }: Line, { inPercent = isProportional }: Exploration): boolean => inPercent;
const methodOf = (line: Line, asked: Exploration): SeasonalMethod =>
  isInPercent(line, asked) ? 'multiplicative' : 'additive';
const partsOf = ({ periods, columns }: TimeSeries, { unit }: Line) => ({
  periods,
  actual: figuresOf(columns[0]),
  unit,
});

const views: Record<Exploration['view'], View> = {
  chart: { present: chartView },
  scatter: { present: scatterView, least: 2, pools: true },
  correlations: { present: correlationsView, least: 2, pools: true },
  correlogram: {
    present: forEach((series, { label }, { lags }) => {
      const usual = Math.min(Math.max(12, 2 * seasonsOf(series.periods).seasons), Math.ceil(series.periods.length / 3));
      return correlogramBlocks(label, correlogram(series, lags || usual));
    }),
  },
  unitRoots: { present: unitRootsView },
  cointegration: { present: cointegrationView, least: 2 },
  trend: {
    present: forEach((series, line, asked) => {
      const inLogs = isInPercent(line, asked);
      const { lambda, trend, cycle } = trendAndCycle(series, inLogs, asked.lambda);
      const found = { lambda, trend: figuresOf(trend), cycle: figuresOf(cycle) };
      return trendBlocks(
        line.label,
        partsOf(series, line),
        found,
        inLogs ? '% of trend' : line.unit === '%' ? 'points' : line.unit,
      );
    }),
    step: (line, asked) => ({
      type: 'trend',
      column: line.name,
      lambda: asked.lambda,
      inLogs: isInPercent(line, asked),
      start: asked.start,
      end: asked.end,
    }),
  },
  seasons: {
    present: forEach((series, line, asked) => {
      const [{ seasons, first }, method] = [seasonsOf(series.periods), methodOf(line, asked)];
      const { adjusted, factors } = seasonallyAdjusted(line.label, series.columns[0], seasons, first, method);
      return seasonalBlocks(line.label, partsOf(series, line), method, { adjusted: figuresOf(adjusted), factors });
    }),
    step: (line, asked) => ({
      type: 'seasonal',
      column: line.name,
      method: methodOf(line, asked),
      start: asked.start,
      end: asked.end,
    }),
  },
};

/** `steps` lack only the columns of time and units. Until there are enough series, there is a `prompt`. */
export function explore(
  variables: readonly Variable[],
  given: Exploration,
): { blocks: Block[]; steps: Step[]; prompt?: string } {
  const { present, least = 1, pools, step } = views[given.view];
  // What is kept as a series is made from the variable as it stands.
  const asked: Exploration = step ? { ...given, measure: 'level' } : given;
  const count = asked.variables.length * (pools ? 1 : (asked.units?.length ?? 1));
  if (count < least)
    return { blocks: [], steps: [], prompt: least > 1 ? 'Pick two or more variables.' : 'Pick a variable.' };
  const found = linesOf(variables, asked, pools);
  const firsts = found.lines.filter(({ name }, i) => name !== found.lines[i - 1]?.name);
  return { blocks: present(found, asked), steps: step ? firsts.map((line) => step(line, asked)) : [] };
}
