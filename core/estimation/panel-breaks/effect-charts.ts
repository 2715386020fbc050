import type { ChartBlock, HeatPanel } from '../../blocks/blocks';
import { hasPeriodEffects } from '../formula/effect-names';
import { breakSumTitle } from '../present/fit';
import { isSlope, sortInBrief, subjectOf, type BreakRecord } from '../search/records';
import { paged, sentences, type ChartScope } from './chart-scope';
import { effectLayers, type EffectLayer } from './effect-grid';

/** Beyond these a grid's rows and a chart's lines can no longer be told apart. */
const mostRows = 40;
const mostLines = 8;

/** So that the last page is not left with a single line. */
const evenPageSize = (count: number, most: number): number => Math.ceil(count / Math.ceil(count / most)) || most;

/** The grid of effects, with a panel for each layer, and the effects on the level as lines. */
export function effectCharts(scope: ChartScope, section: string): ChartBlock[] {
  const { result, job, units, hiddenNote } = scope;
  const { periods, logged, outcome } = result;
  // Period effects take up what a common change of slope does to the level.
  const inLevel = ({ type }: BreakRecord): boolean => type !== 'commonSlope' || !hasPeriodEffects(job.effects);
  const layers = effectLayers(result, scope.visible, inLevel);
  if (layers.length === 0) return [];
  const subtitle = `${subjectOf(result)}, ${scope.span}`;
  const level = (sum: number): number => (logged ? 100 * Math.expm1(sum) : sum);
  const levelUnit = logged ? '% above or below the path without them' : `Change in ${outcome}`;

  function heat({ name, example, cells }: EffectLayer, page: string[]): HeatPanel {
    const isLevel = name === 'level';
    const values = page.map((unit) =>
      periods.map((period) => {
        const sum = cells.get(unit)?.get(period);
        return sum === undefined ? null : isLevel ? level(sum) : sum;
      }),
    );
    const [title, unit] = isLevel ? ['Level', levelUnit] : [sortInBrief(example), 'Change in the coefficient'];
    return { form: 'heat', title, unit, x: periods, y: page, values, scale: 'diverging' };
  }

  const many = units.length > mostRows;
  const note = sentences(
    scope.visible.filter(inLevel).some(isSlope) && 'The level includes what the changes in an effect add to it.',
    hiddenNote,
  );
  const foot = sentences(many && 'Units without a break are left out.', note);
  const grids = paged(
    { id: 'grid', section, title: job.display.title || 'Effects of the breaks', subtitle, foot },
    many ? units.filter((unit) => layers.some(({ cells }) => cells.has(unit))) : units,
    mostRows,
    (page) => ({ columns: 1, panels: layers.map((layer) => heat(layer, page)) }),
  );

  const levels = layers.find(({ name }) => name === 'level')?.cells;
  const lineOf = (unit: string) =>
    scope
      .along(result.fitted[unit])
      .map((fitted, t) => (fitted === null ? null : level(levels?.get(unit)?.get(periods[t]) ?? 0)));
  const shifted = units.filter((unit) => levels?.has(unit));
  const lines = paged(
    { id: 'effect-lines', section, title: breakSumTitle, subtitle, foot: note },
    shifted,
    evenPageSize(shifted.length, mostLines),
    (page) => {
      const series = page.map((unit, colour) => ({ label: unit, colour, values: lineOf(unit) }));
      return { panels: [{ form: 'series', unit: levelUnit, x: periods, series, zeroLine: true }] };
    },
  );
  return [...grids, ...lines];
}
