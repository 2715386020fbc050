import { listInWords } from '../../../common/words';
import { periodsOf, periodsPerYear } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import {
  plainText,
  type Block,
  type ChartBlock,
  type Figure,
  type Series,
  type SeriesPanel,
  type TableBlock,
} from '../../../blocks/blocks';
import { decimalsFor } from '../../../blocks/format';
import { actualAndFitted, fitTitle } from '../../present/fit';
import { figuresAt } from '../../present/panel-fit';
import { entry } from '../columns';
import type { ForecastResult } from '../forecast/forecast';
import type { SystemJob } from '../job';
import { wholeTimeline, type SystemResult } from '../result';
import { labelOf, panelHeading, rangeInWords } from './wording';

type ChartChoice = NonNullable<SystemJob['display']>;

/** A path that starts from the value before it, so that its line is joined to the last one. */
export function joined(
  x: readonly string[],
  series: SeriesResult | undefined,
  before: SeriesResult | undefined,
): Figure[] {
  const values = figuresAt(series, x);
  const start = values.findIndex((value) => value !== null);
  if (start > 0) values[start - 1] = before?.[x[start - 1]] ?? null;
  return values;
}

export function samplePeriods(result: Pick<SystemResult, 'frequency' | 'sample'>, from?: string): string[] {
  const periods = periodsOf(wholeTimeline({ ...result, forecast: undefined }));
  return periods.slice(Math.max(0, periods.indexOf(from ?? '')));
}

export const actualSeries = (result: SystemResult, name: string, x: readonly string[]): Series =>
  actualAndFitted(figuresAt(entry(result.data, name), x), [])[0];

/** An exogenous variable has only its data. */
export function fitPanel(result: SystemResult, name: string, x = samplePeriods(result)): SeriesPanel {
  const module = entry(result.modules, name);
  const both = actualAndFitted(figuresAt(entry(result.data, name), x), figuresAt(module?.fitted, x));
  return { form: 'series', ...panelHeading(result, name), x, series: module ? both : both.slice(0, 1) };
}

const chosenVariables = (result: SystemResult, { variables }: ChartChoice): string[] =>
  variables?.filter((name) => entry(result.data, name)) ?? result.order;

export function fitChart(result: SystemResult, choice: ChartChoice = {}): ChartBlock {
  const x = samplePeriods(result, choice.from);
  const panels = chosenVariables(result, choice).map((name) => fitPanel(result, name, x));
  return {
    type: 'chart',
    id: 'fit',
    section: 'Fit',
    title: fitTitle,
    subtitle: `Levels, ${x[0]} to ${result.sample.end}`,
    panels,
  };
}

/** Enough of the past to judge the forecast by, without dwarfing it. */
function forecastPeriods(result: SystemResult, from?: string): string[] {
  const periods = periodsOf(wholeTimeline(result));
  const horizon = periods.length - 1 - periods.indexOf(result.sample.end);
  const usual = periods.length - horizon - Math.max(3 * horizon, 12, 4 * periodsPerYear[result.frequency]);
  return periods.slice(from && periods.includes(from) ? periods.indexOf(from) : Math.max(0, usual));
}

const fans = [
  ['95%', '0.025', '0.975'],
  ['90%', '0.05', '0.95'],
  ['50%', '0.25', '0.75'],
];

function forecastPanel(result: SystemResult, forecast: ForecastResult, name: string, x: string[]): SeriesPanel {
  const heading = panelHeading(result, name);
  const title = forecast.explosive.includes(name) ? `${heading.title} (explosive)` : heading.title;
  const panel = {
    form: 'series' as const,
    ...heading,
    title,
    x,
    spans: [{ from: result.sample.end, to: forecast.end }],
  };
  const observed = entry(result.data, name);
  const assumed = entry(forecast.exogenous, name);
  if (assumed) {
    return {
      ...panel,
      series: [actualSeries(result, name, x), { label: 'Assumed', colour: 1, values: joined(x, assumed, observed) }],
    };
  }

  const nowcast = entry(forecast.nowcast, name);
  const known = { ...observed, ...nowcast };
  const quantiles = entry(forecast.bands, name)?.quantiles;
  const [actual, fitted] = fitPanel(result, name, x).series;
  const series: Series[] = [
    actual,
    { ...fitted, colour: 2, dashed: true },
    ...(nowcast ? [{ label: 'Nowcast', colour: 3, values: joined(x, nowcast, observed) }] : []),
    { label: 'Forecast', colour: 0, values: joined(x, entry(forecast.central, name), known) },
  ];
  const bands = fans.map(([label, lower, upper]) => ({
    label,
    colour: 0,
    lower: joined(x, quantiles?.[lower], known),
    upper: joined(x, quantiles?.[upper], known),
  }));
  return { ...panel, series, bands };
}

function pathsTable(
  result: SystemResult,
  paths: [string, SeriesResult][],
): Pick<TableBlock, 'type' | 'columns' | 'rows' | 'chunk'> {
  const periods = periodsOf(wholeTimeline(result)).filter((period) => paths.some(([, series]) => period in series));
  const rows = paths.map(([name, series]) => {
    const values = figuresAt(series, periods);
    const decimals = decimalsFor(values);
    return {
      key: name,
      cells: [labelOf(result, name), ...values.map((value) => (value === null ? '' : { value, decimals }))],
    };
  });
  return { type: 'table', chunk: 8, columns: [{ label: 'Variable' }, ...periods.map((label) => ({ label }))], rows };
}

export function forecastBlocks(result: SystemResult, choice: ChartChoice = {}): Block[] {
  const { forecast } = result;
  if (!forecast) return [];
  const section = 'Forecast';
  const x = forecastPeriods(result, choice.from);
  const { explosive } = forecast;
  const flag = `${listInWords(explosive)} ${explosive.length > 1 ? 'follow explosive paths' : 'follows an explosive path'}. Treat the later periods with care.`;
  const central = result.order.map((name): [string, SeriesResult] => [
    name,
    { ...entry(forecast.nowcast, name), ...forecast.central[name] },
  ]);
  return [
    ...(explosive.length > 0 ? [plainText('forecast.explosive', [flag], { section, tone: 'warning' })] : []),
    {
      type: 'chart',
      id: 'forecast',
      section,
      title: 'Forecast',
      subtitle: `Levels, ${rangeInWords(forecast)}, with 50%, 90% and 95% bands`,
      foot: 'The bands come from the equations’ past errors. Exogenous paths and coefficients are taken as certain.',
      panels: chosenVariables(result, choice).map((name) => forecastPanel(result, forecast, name, x)),
    },
    {
      id: 'forecast.table',
      section,
      title: 'Central forecast',
      foot: Object.keys(forecast.nowcast).length > 0 ? `Figures up to ${result.sample.end} are nowcasts.` : undefined,
      ...pathsTable(result, central),
    },
  ];
}

export function assumptionBlocks(result: SystemResult, choice: ChartChoice = {}): Block[] {
  const { forecast } = result;
  const paths = Object.entries(forecast?.exogenous ?? {});
  if (!forecast || paths.length === 0) return [];
  const section = 'Assumptions';
  const x = forecastPeriods(result, choice.from);
  const panels = paths.map(([name]) => forecastPanel(result, forecast, name, x));
  const byMethod = Map.groupBy(Object.keys(forecast.exogenous), (name) => forecast.methods[name]);
  const methods = Array.from(byMethod, ([method, names]) => `${method}: ${listInWords(names)}.`);
  return [
    {
      type: 'chart',
      id: 'assumptions',
      section,
      title: 'Exogenous paths',
      subtitle: 'Levels',
      foot: methods.join(' '),
      size: 'small',
      panels,
    },
    { id: 'assumptions.table', section, title: 'Exogenous paths', ...pathsTable(result, paths) },
  ];
}
