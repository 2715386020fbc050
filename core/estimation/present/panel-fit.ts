import { counted } from '../../common/words';
import type { PanelResult, SeriesResult } from '../../job/results';
import type { Block, Figure, SeriesPanel, TableBlock, TableRow } from '../../blocks/blocks';
import type { ReportedEffects } from '../regression/panel-effects';
import { actualAndFitted, actualFrom, fitTitle } from './fit';

interface PanelFit {
  fitted: PanelResult;
  residuals: PanelResult;
  labels: { units: string[]; periods: string[] };
}

const shownAtFirst = 6;
const mostPanels = 24;
const section = 'Fit';

/** A series' figures for the given periods or units. */
export const figuresAt = (series: SeriesResult | undefined, keys: readonly string[]): Figure[] =>
  keys.map((key) => (series && Object.hasOwn(series, key) ? series[key] : null));

/** The picked units that the result has, or else the first few. */
export function unitsToShow(units: readonly string[], picked: readonly string[] | undefined, most: number): string[] {
  const known = new Set(picked && units);
  const found = picked?.filter((unit) => known.has(unit)) ?? [];
  return found.length > 0 ? found : units.slice(0, most);
}

export const unitsNote = (shown: number, all: number): string | undefined =>
  shown < all ? `${shown} of ${counted(all, 'unit')} ${shown === 1 ? 'is' : 'are'} shown.` : undefined;

/** The data against the fit for some units of a panel, as a chart and as a table. */
export function panelFitBlocks({ fitted, residuals, labels }: PanelFit, subtitle: string, picked?: string[]): Block[] {
  const { periods } = labels;
  const paths = unitsToShow(labels.units, picked, shownAtFirst).map((unit) => {
    const [fit, left] = [figuresAt(fitted[unit], periods), figuresAt(residuals[unit], periods)];
    return { unit, fit, left, actual: actualFrom(fit, left) };
  });
  const panels = paths.slice(0, mostPanels).map(({ unit, fit, actual }): SeriesPanel => ({
    form: 'series',
    title: unit,
    x: periods,
    series: actualAndFitted(actual, fit),
  }));
  const rows = paths.flatMap(({ unit, fit, left, actual }) =>
    periods.flatMap((period, t): TableRow[] =>
      fit[t] === null ? [] : [{ cells: [unit, period, actual[t], fit[t], left[t]] }],
    ),
  );
  return [
    {
      type: 'chart',
      id: 'fit',
      section,
      title: fitTitle,
      subtitle,
      foot: unitsNote(panels.length, labels.units.length),
      panels,
    },
    {
      type: 'table',
      id: 'fitted-values',
      section,
      title: 'Fitted values and residuals',
      subtitle,
      foot: unitsNote(paths.length, labels.units.length),
      columns: ['Unit', 'Period', 'Actual', 'Fitted', 'Residual'].map((label) => ({ label })),
      rows,
    },
  ];
}

export function effectsTables(
  { unitEffects, timeEffects }: ReportedEffects,
  labels: PanelFit['labels'],
  section: string,
): TableBlock[] {
  function effectsTable(id: string, label: string, names: string[], effects?: Record<string, number>): TableBlock[] {
    if (!effects) return [];
    const values = new Map(Object.entries(effects));
    const reference = names.find((name) => !values.has(name));
    const rows = names.map((name) => ({ cells: [name, values.get(name) ?? 0] }));
    const foot = reference === undefined ? undefined : `Measured against ${reference}.`;
    return [
      { type: 'table', id, section, title: `${label} effects`, foot, columns: [{ label }, { label: 'Effect' }], rows },
    ];
  }
  return [
    ...effectsTable('unit-effects', 'Unit', labels.units, unitEffects),
    ...effectsTable('period-effects', 'Period', labels.periods, timeEffects),
  ];
}
