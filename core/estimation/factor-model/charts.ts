import { capitalised } from '../../common/words';
import type { SeriesResult } from '../../job/results';
import type { Block, ChartBlock, Panel, SeriesPanel } from '../../blocks/blocks';
import { factorPanels } from './scree';
import { plainTerm } from '../formula/term-names';
import { figuresAt, unitsNote, unitsToShow } from '../present/panel-fit';
import type { FactorModelResult } from './result';

const mostLines = 60;
const mostColours = 8;
const mostBars = 60;
const mostRows = 5000;

function overTime(title: string | undefined, x: string[], series: SeriesPanel['series']): SeriesPanel {
  return { form: 'series', title, x, series, zeroLine: true };
}

/** Units are told apart by colour only while the palette can. */
function unitLines(units: string[], valuesOf: (unit: string) => (number | null)[]): SeriesPanel['series'] {
  return units.map((label, place) => ({
    label,
    values: valuesOf(label),
    colour: units.length > mostColours ? 0 : place,
  }));
}

/** The parts of the fit that no regressor explains, side by side over time, and the factors one by one. */
export function structureCharts(result: FactorModelResult, picked?: string[]): ChartBlock[] {
  const { labels, timeEffects, unitEffects, factors, common, dimension } = result;
  const { periods } = labels;
  const units = unitsToShow(labels.units, picked, mostLines);
  const foot = unitsNote(units.length, labels.units.length);
  const commonLines = unitLines(units, (unit) => figuresAt(common[unit], periods));
  const factorLines = factors.map((factor, k) => ({
    label: `Factor ${k + 1}`,
    values: figuresAt(factor, periods),
    colour: k,
  }));

  const parts = [
    timeEffects &&
      overTime('Period effects', periods, [{ label: 'Period effect', values: figuresAt(timeEffects, periods) }]),
    unitEffects &&
      overTime(
        'Unit effects',
        periods,
        unitLines(units, (unit) => periods.map(() => unitEffects[unit])),
      ),
    dimension > 0 && overTime(`Factors (d = ${dimension})`, periods, factorLines),
    dimension > 0 && overTime('Common component, by unit', periods, commonLines),
  ].filter((panel) => !!panel);

  const shared = { type: 'chart', section: 'Factors' } as const;
  const charts: ChartBlock[] = [
    {
      ...shared,
      id: 'structure',
      title: 'What moves the units, besides the regressors',
      foot,
      panels: parts,
      columns: Math.min(2, parts.length),
      legend: false,
    },
    {
      ...shared,
      id: 'factors',
      title: 'The factors',
      subtitle: 'Each with its share of the variance of the loadings',
      legend: false,
      panels: factorPanels(factors, result.varianceShares, periods),
    },
    {
      ...shared,
      id: 'common',
      title: 'Common component, by unit',
      subtitle: `Factors times loadings, in units of ${plainTerm(result.response)}`,
      foot,
      panels: dimension > 0 ? [overTime(undefined, periods, commonLines)] : [],
      legend: units.length > mostColours ? false : undefined,
    },
  ];
  return charts.filter(({ panels }) => panels.length > 0);
}

/** A bar for each unit, or the spread of all where there are too many for that. */
function byUnitPanel(title: string, series: SeriesResult, units: string[]): Panel {
  const values = figuresAt(series, units);
  if (units.length <= mostBars) {
    return {
      form: 'series',
      title,
      x: units,
      series: [{ label: title, values, mark: 'bar', colour: 0 }],
      zeroLine: true,
    };
  }
  return { form: 'violin', title, groups: [{ label: 'All units', values: values.filter((value) => value !== null) }] };
}

/** The loadings and the additive effects, drawn and listed. */
export function loadingBlocks(result: FactorModelResult, picked?: string[]): Block[] {
  const { labels, unitEffects, timeEffects, loadings, factors } = result;
  const units = unitsToShow(labels.units, picked, mostRows);
  const named = (series: SeriesResult[], name: string, effect: string, effects?: SeriesResult) => [
    ...(effects ? [{ label: effect, series: effects }] : []),
    ...series.map((one, k) => ({ label: `${name} ${k + 1}`, series: one })),
  ];
  const byUnit = named(loadings, 'Loading on factor', 'Unit effect', unitEffects);
  const byPeriod = named(factors, 'Factor', 'Period effect', timeEffects);
  const listing = (heading: string, keys: string[], columns: typeof byUnit) => ({
    type: 'table' as const,
    columns: [{ label: heading }, ...columns.map(({ label }) => ({ label }))],
    rows: keys.map((key) => ({ cells: [key, ...columns.map(({ series }) => series[key])] })),
  });

  const titleOf = (...parts: unknown[]): string => capitalised(parts.filter(Boolean).join(' and '));
  const captions = {
    section: 'Loadings',
    title: titleOf(loadings.length > 0 && 'loadings', unitEffects && 'unit effects'),
    foot: unitsNote(units.length, labels.units.length),
  };
  const blocks: (Block | false)[] = [
    byPeriod.length > 0 && {
      ...listing('Period', labels.periods, byPeriod),
      id: 'by-period',
      section: 'Factors',
      title: `${titleOf(factors.length > 0 && 'factors', timeEffects && 'period effects')}, by period`,
    },
    byUnit.length > 0 && {
      ...captions,
      type: 'chart',
      id: 'loadings',
      subtitle: loadings.length > 0 ? 'A loading says how strongly a unit responds to a factor' : undefined,
      columns: byUnit.length % 3 === 0 ? 3 : undefined,
      panels: byUnit.map(({ label, series }) => byUnitPanel(label, series, units)),
    },
    byUnit.length > 0 && {
      ...captions,
      ...listing('Unit', units, byUnit),
      id: 'by-unit',
      title: `${captions.title}, by unit`,
    },
  ];
  return blocks.filter((block) => block !== false);
}
