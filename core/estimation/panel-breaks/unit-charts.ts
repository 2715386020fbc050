import type { ChartBlock, Figure, Series, SeriesPanel } from '../../blocks/blocks';
import { withinLog } from '../formula/term-names';
import { actualAndFitted, actualFrom, fitTitle } from '../present/fit';
import { breakMarkers } from '../search/present-breaks';
import { subjectOf, goesWithSlope, termOf, type BreakRecord } from '../search/records';
import { paged, sentences, type Captions, type ChartScope } from './chart-scope';

type Facet = Omit<SeriesPanel, 'form' | 'x'>;

function facets(scope: ChartScope, captions: Captions, units: string[], facet: (unit: string) => Facet): ChartBlock[] {
  const { unitsPerPage, sharedAxis } = scope.job.display;
  return paged(captions, units, unitsPerPage, (page) => ({
    size: units.length > 4 ? 'small' : 'medium',
    sharedAxis,
    legend: true,
    panels: page.map((unit) => ({ form: 'series', title: unit, x: scope.result.periods, ...facet(unit) })),
  }));
}

/** Paths of the outcome are drawn as estimated, or with its logarithm undone. */
function outcomeScale({ result, job, span }: ChartScope) {
  const { logged, outcome, described } = result;
  const level = [subjectOf(result), described?.unit].filter(Boolean).join(', ');
  if (!(logged && job.display.undoLog))
    return { subtitle: `${logged || withinLog(outcome) ? outcome : level}, ${span}`, drawn: (path: Figure[]) => path };
  return {
    subtitle: `${withinLog(outcome) ? level : `exp(${outcome})`}, ${span}`,
    drawn: (path: Figure[]) => path.map((value) => (value === null ? null : Math.exp(value))),
  };
}

function fitOf(scope: ChartScope, unit: string, records: BreakRecord[]): Facet {
  const { result, job, along } = scope;
  const { drawn } = outcomeScale(scope);
  const fitted = along(result.fitted[unit]);
  const own = records.filter((record) => record.unit === undefined || record.unit === unit);
  return {
    series: actualAndFitted(drawn(actualFrom(fitted, along(result.residuals[unit]))), drawn(fitted)),
    markers: breakMarkers(own, job.notes),
    zeroLine: job.display.zeroLine,
  };
}

export function overviewCharts(scope: ChartScope, section: string): ChartBlock[] {
  const title = scope.job.display.title || fitTitle;
  const captions = { id: 'overview', section, title, subtitle: outcomeScale(scope).subtitle };
  return facets(scope, captions, scope.units, (unit) => fitOf(scope, unit, scope.result.retained));
}

export function counterfactualCharts(scope: ChartScope, section: string): ChartBlock[] {
  const { result, job, visible, along } = scope;
  const { subtitle, drawn } = outcomeScale(scope);
  const steps = visible.flatMap((record) => {
    const term = termOf(record);
    const path = result.counterfactual?.[term];
    return path && !goesWithSlope(record, result.retained)
      ? [{ unit: record.unit, term, range: result.uncertainty?.[term], ...path }]
      : [];
  });
  const title = job.display.title || 'What would have happened without each step';
  const foot = sentences(
    'Each path leaves out one step and keeps the others.',
    result.uncertainty && "Grey spans show the range of the step's date.",
    scope.hiddenNote,
  );
  const units = scope.units.filter((unit) => steps.some((step) => step.unit === unit));
  return facets(scope, { id: 'counterfactual', section, title, subtitle, foot }, units, (unit) => {
    const own = steps.filter((step) => step.unit === unit);
    const fit = fitOf(scope, unit, visible);
    const paths = own.map(({ term, value }): Series => {
      return { label: 'Without the step', key: term, values: drawn(along(value)), colour: 1, dashed: true };
    });
    return {
      ...fit,
      series: [...fit.series, ...paths],
      bands: own.map(({ lower, upper }) => {
        return { label: '95% band', lower: drawn(along(lower)), upper: drawn(along(upper)), colour: 1 };
      }),
      spans: own.flatMap(({ range }) => (range?.halfWidth ? [{ from: range.start, to: range.end }] : [])),
    };
  });
}

export function residualCharts(scope: ChartScope, section: string): ChartBlock[] {
  const { result, along } = scope;
  const difference = result.residualDifference;
  const title = difference ? 'Residuals, against plain least squares' : 'Residuals';
  const captions = { id: 'residuals', section, title, subtitle: `${result.outcome}, ${scope.span}` };
  return facets(scope, captions, scope.units, (unit) => {
    const final = along(result.residuals[unit]);
    if (!difference) return { series: [{ label: 'Residual', values: final, colour: 0 }], zeroLine: true };
    const change = along(difference[unit]);
    const plain = final.map((value, t) => (value === null ? null : value - (change[t] ?? 0)));
    const series: Series[] = [
      { label: 'With the breaks', values: final, colour: 0 },
      { label: 'Plain least squares', values: plain, colour: 'ink', dashed: true },
      { label: 'Difference', values: change, mark: 'bar', colour: 'baseline' },
    ];
    return { series, zeroLine: true };
  });
}
