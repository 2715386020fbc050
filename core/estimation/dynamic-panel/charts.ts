import { counted } from '../../common/words';
import type { ChartBlock, IntervalPanel, SeriesPanel } from '../../blocks/blocks';
import { plainTerm } from '../formula/term-names';
import type { DynamicPanelJob } from './job';
import type { Marginal } from './marginals';
import type { Parameter, Parameters } from './parameters';
import type { DynamicPanelResult } from './result';

const curvePoints = 160;
const histogramBars = 30;
const gridStep = 0.001;

const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

function caterpillar(rows: { label: string; marginal: Marginal }[]): IntervalPanel {
  return {
    form: 'intervals',
    rows: rows.map(({ label, marginal: { quantile } }) => ({
      label,
      estimate: quantile(0.5),
      outer: [quantile(0.025), quantile(0.975)],
      inner: [quantile(0.05), quantile(0.95)],
    })),
  };
}

/** Until all but 2% of the long-run effect has come, at the median ρ. */
function horizonFor(rho: number): number {
  return Math.min(40, Math.max(5, Math.ceil(Math.log(0.02) / Math.log(Math.abs(rho)))));
}

export function effectCharts(
  { picked, featured, marginals }: Parameters,
  { rho, model, longRun }: DynamicPanelResult,
  { display }: DynamicPanelJob,
): ChartBlock[] {
  const common = { type: 'chart', section: 'Effects' } as const;
  const foot = 'The dot is the median, the thick line the 90% interval and the thin line the 95% interval.';
  const outcome = plainTerm(model.response);
  const waves = Array.from({ length: horizonFor(rho.estimate) + 1 }, (_, wave) => wave);

  const inLongRun = picked.flatMap(({ label, slope }) => (slope ? [{ label, marginal: marginals.effect(slope) }] : []));
  const paths = featured.flatMap(({ name, label, slope }): SeriesPanel[] => {
    if (!slope) return [];
    const effects = waves.map((wave) => marginals.effect(slope, wave));
    const at = (probability: number): number[] => effects.map(({ quantile }) => quantile(probability));
    return [
      {
        form: 'series',
        title: label,
        x: waves,
        xLabel: 'Periods after the rise',
        series: [
          { label: 'Median', values: at(0.5), colour: 0 },
          { label: 'Long run', values: waves.map(() => longRun[name].estimate), colour: 'baseline', dashed: true },
        ],
        bands: [{ label: '95% interval', lower: at(0.025), upper: at(0.975), colour: 0 }],
        zeroLine: true,
      },
    ];
  });

  const charts: (ChartBlock | false)[] = [
    {
      ...common,
      id: 'short-run',
      title: display.title || 'Short-run effects',
      subtitle: `On ${outcome}, within the period`,
      foot,
      panels: [caterpillar(picked)],
    },
    inLongRun.length > 0 && {
      ...common,
      id: 'long-run',
      title: display.longRunTitle || 'Long-run effects',
      subtitle: `On ${outcome}, once it has settled: β/(1 − ρ)`,
      foot,
      panels: [caterpillar(inLongRun)],
    },
    paths.length > 0 && {
      ...common,
      id: 'build-up',
      title: 'How each effect builds up',
      subtitle: `The change in ${outcome} after a lasting rise of 1`,
      panels: paths,
    },
  ];
  return charts.filter((chart) => chart !== false);
}

/** Where nearly all the probability lies. A heavy tail is cut short, so that it does not squeeze the body. */
function rangeOf({ quantile }: Marginal): [number, number] {
  const [low, high] = [quantile(0.1), quantile(0.9)];
  const reach = high - low;
  return [Math.max(quantile(1e-4), low - reach), Math.min(quantile(1 - 1e-4), high + reach)];
}

/** ρ has its own grid. It is drawn on that, so that nothing spills past its ends or hides a pile-up there. */
function placesOf({ slope, name, marginal }: Parameter, grid: readonly number[]): number[] {
  const [from, to] = rangeOf(marginal);
  if (slope || name !== 'rho') return evenly(from, to, curvePoints);
  return grid.filter((rho) => from - 2.5 * gridStep < rho && rho < to + 2.5 * gridStep);
}

function densityPanel(parameter: Parameter, grid: readonly number[]): SeriesPanel {
  const x = placesOf(parameter, grid);
  return {
    form: 'series',
    title: parameter.label,
    x,
    series: [{ label: 'Density', mark: 'area', colour: 0, values: x.map((at) => parameter.marginal.at(at).density) }],
    markers: [{ x: parameter.summary.estimate, dashed: true }],
  };
}

function histogramPanel(parameter: Parameter, grid: readonly number[]): SeriesPanel {
  const { marginal, draws, label } = parameter;
  const places = placesOf(parameter, grid);
  // Bars hold whole numbers of places, or those of ρ would alternate in height.
  const step = places[1] - places[0];
  const width = step * Math.ceil(places.length / histogramBars);
  const bars = Math.ceil((places.length * step) / width - 1e-9);
  const first = places[places.length - 1] + step / 2 - bars * width;
  const x = Array.from({ length: bars }, (_, bar) => first + (bar + 0.5) * width);

  // Just inside the upper edge, which for ρ lies midway between two values of the grid.
  const below = (edge: number): number => marginal.at(edge - 1e-6 * step).below;
  const shares = draws ? x.map(() => 0) : x.map((centre) => below(centre + width / 2) - below(centre - width / 2));
  draws?.forEach((draw) => {
    const bar = Math.floor((draw - first) / width);
    if (bar >= 0 && bar < bars) shares[bar] += 1 / draws.length;
  });
  const values = shares.map((share) => 100 * share);
  return { form: 'series', title: label, x, series: [{ label: 'Share, %', mark: 'bar', colour: 0, values }] };
}

export function distributionCharts(
  { featured }: Parameters,
  { rhoPosterior, draws }: DynamicPanelResult,
): ChartBlock[] {
  const common = { type: 'chart', section: 'Distributions' } as const;
  return [
    {
      ...common,
      id: 'densities',
      title: 'Posterior densities',
      subtitle: 'Exact, with the median dashed',
      panels: featured.map((parameter) => densityPanel(parameter, rhoPosterior.grid)),
    },
    {
      ...common,
      id: 'histograms',
      title: 'Histograms',
      subtitle: draws ? `% of ${counted(draws.rho.length, 'draw')}` : '% of the probability, exact',
      panels: featured.map((parameter) => histogramPanel(parameter, rhoPosterior.grid)),
    },
  ];
}
