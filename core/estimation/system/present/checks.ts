import { periodsPerYear } from '../../../data/period';
import type { Block, ChartBlock, SeriesPanel } from '../../../blocks/blocks';
import { decimalsFor, formatShare } from '../../../blocks/format';
import { figuresAt } from '../../present/panel-fit';
import { fillsInWords } from '../fill/names';
import type { FillEvaluation } from '../forecast/evaluation';
import type { SensitivityResult } from '../forecast/sensitivity';
import type { FillMethod, SystemJob } from '../job';
import type { SystemResult } from '../result';
import { accuracyTable, horizonsTable } from './accuracy';
import { joined, actualSeries, samplePeriods } from './paths';
import { labelOf, panelHeading } from './wording';

/** More paths than this hide the actual values under them. */
const mostPathsDrawn = 24;

function fillBlocks(result: SystemResult, fill: FillMethod, evaluation: FillEvaluation): Block[] {
  const { forecasts, rmsfe, totalRmsfe, coverage, byHorizon } = evaluation;
  const origins = Object.keys(forecasts);
  if (origins.length === 0) return [];
  const common = { section: 'Evaluation', subtitle: `Exogenous paths filled by ${fillsInWords[fill]}` };
  const periods = samplePeriods(result);
  const x = periods.slice(Math.max(0, periods.indexOf(origins[0]) - Math.max(6, 2 * periodsPerYear[result.frequency])));
  const every = Math.ceil(origins.length / mostPathsDrawn);
  const panels = result.order.map((name): SeriesPanel => {
    const paths = origins
      .filter((_, i) => i % every === 0)
      .map((origin) => ({
        label: `From ${origin}`,
        colour: 0,
        values: joined(x, forecasts[origin][name], result.data[name]),
      }));
    return { form: 'series', ...panelHeading(result, name), x, series: [actualSeries(result, name, x), ...paths] };
  });
  const percent = (share: number | null): number | null => (share === null ? null : 100 * share);
  return [
    { id: `evaluation.${fill}.accuracy`, ...common, ...accuracyTable(result, evaluation) },
    ...(byHorizon ? [{ id: `evaluation.${fill}.horizons`, ...common, ...horizonsTable(result, byHorizon) }] : []),
    {
      type: 'chart',
      id: `evaluation.${fill}.paths`,
      ...common,
      title: 'Past forecasts against outcomes',
      foot: `Each coloured line uses only the data up to its start.${every > 1 ? ` One origin in ${every} is drawn.` : ''}`,
      legend: false,
      panels,
    },
    {
      type: 'table',
      id: `evaluation.${fill}.coverage`,
      ...common,
      title: 'How often the outcome fell inside the bands',
      foot: 'Accurate bands hold about the share that they state. A lower share means that they are too narrow, as is usual: they take the exogenous paths as certain.',
      columns: [
        { label: 'Variable' },
        ...['50% band', '90% band', '95% band', 'Range of draws'].map((label) => ({
          label,
          decimals: 0,
          group: '% of outcomes',
        })),
      ],
      rows: result.order.map((name) => {
        const { p50, p90, p95, range } = coverage[name];
        return { key: name, cells: [labelOf(result, name), ...[p50, p90, p95, range].map(percent)] };
      }),
    },
    {
      type: 'table',
      id: `evaluation.${fill}.rmsfe`,
      ...common,
      title: 'Root mean square forecast error',
      foot: 'In levels, over all periods after the origin, which is the last period of data that a forecast uses. “All” pools the variables, unscaled.',
      columns: [
        { label: 'Origin' },
        ...result.order.map((name) => ({
          label: name,
          decimals: decimalsFor(origins.map((origin) => rmsfe[origin][name])),
        })),
        { label: 'All' },
      ],
      rows: origins.map((origin) => ({
        cells: [origin, ...result.order.map((name) => rmsfe[origin][name]), totalRmsfe[origin]],
      })),
    },
  ];
}

export function evaluationBlocks(result: SystemResult, job: SystemJob): Block[] {
  return [...new Set(job.evaluation?.fill)].flatMap((fill) => {
    const evaluation = result.evaluation?.[fill];
    return evaluation ? fillBlocks(result, fill, evaluation) : [];
  });
}

function responseChart(
  result: SystemResult,
  sensitivity: SensitivityResult,
  shock: 'permanent' | 'impulse',
  size: number,
): ChartBlock {
  const x = Object.keys(sensitivity.baseline[result.order[0]]);
  const change = `${formatShare(Math.abs(size))} ${size < 0 ? 'lower' : 'higher'}`;
  const panels = result.order.map((name): SeriesPanel => {
    const series = Object.entries(sensitivity[shock]).map(([shocked, responses], colour) => ({
      label: labelOf(result, shocked),
      colour,
      values: figuresAt(responses[name], x),
    }));
    const moved = series.filter(({ values }) => values.some((value) => value !== 0));
    const unmoved = { label: 'No response', colour: 'baseline' as const, values: x.map(() => 0) };
    const heading = panelHeading(result, name);
    return {
      form: 'series',
      ...heading,
      unit: heading.unit === '%' ? 'percentage points' : heading.unit,
      x,
      zeroLine: true,
      series: moved.length > 0 ? moved : [unmoved],
    };
  });
  return {
    type: 'chart',
    id: `sensitivity.${shock}`,
    section: 'Sensitivity',
    title: `If an exogenous variable were ${change} ${shock === 'permanent' ? 'throughout' : `in ${x[0]} alone`}`,
    subtitle: 'Difference in levels from a forecast with all exogenous paths filled by autoregression',
    foot: 'A variable that has no effect is left out of that chart.',
    panels,
  };
}

export function sensitivityBlocks(result: SystemResult, job: SystemJob): Block[] {
  const { sensitivity } = result;
  if (!sensitivity || !job.sensitivity || Object.keys(sensitivity.permanent).length === 0) return [];
  const { size } = job.sensitivity;
  return [responseChart(result, sensitivity, 'permanent', size), responseChart(result, sensitivity, 'impulse', size)];
}
