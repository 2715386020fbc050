import type { PanelResult, SeriesResult } from '../../job/results';
import type { ChartBlock, Figure, HeatPanel, SeriesPanel } from '../../report/blocks';
import { breakMarkers } from '../search/present-breaks';
import { termOf, type BreakRecord } from '../search/records';
import { effectLayers } from './effect-grid';
import type { PanelBreaksJob } from './job';
import type { PanelBreaksResult } from './result';

type Captions = Pick<ChartBlock, 'id' | 'section' | 'title' | 'subtitle' | 'foot'>;

/** Beyond these a grid's rows and a chart's lines can no longer be told apart. */
const gridRows = 40;
const mostLines = 8;

function pagesOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, page) =>
    items.slice(page * size, (page + 1) * size),
  );
}

/** The first page keeps the plain id, so that a report's reference outlives a change in the number of pages. */
function pageCaptions(captions: Captions, page: number, pages: number): Captions {
  if (pages === 1) return captions;
  const id = page === 0 ? captions.id : `${captions.id}-${page + 1}`;
  return { ...captions, id, subtitle: `${captions.subtitle}. Page ${page + 1} of ${pages}` };
}

export function panelCharts(result: PanelBreaksResult, { display }: PanelBreaksJob) {
  const { periods, outcome, retained } = result;
  const span = `${outcome}, ${periods[0]} to ${periods.at(-1)}`;
  const hidden = display.hide ? new RegExp(display.hide) : undefined;
  const visible = retained.filter((record) => !hidden?.test(termOf(record)));
  const hiddenNote = visible.length < retained.length ? ` Breaks matching "${display.hide}" are hidden.` : '';
  const broken = new Set(retained.map(({ unit }) => unit));
  const narrow = display.onlyUnitsWithBreaks && retained.length > 0 && !broken.has(undefined);
  const units = result.units.filter((unit) => !narrow || broken.has(unit));

  const along = (series: SeriesResult): Figure[] =>
    periods.map((period) => (Object.hasOwn(series, period) ? series[period] : null));
  const of = (panel: PanelResult, unit: string): Figure[] => along(panel[unit]);
  const add = (a: Figure[], b: Figure[], sign = 1): Figure[] =>
    a.map((value, t) => (value === null ? null : value + sign * (b[t] ?? 0)));

  function facets(
    captions: Captions,
    shown: string[],
    facet: (unit: string) => Omit<SeriesPanel, 'form' | 'x'>,
  ): ChartBlock[] {
    const pages = pagesOf(shown, display.unitsPerPage);
    return pages.map((page, number) => ({
      type: 'chart',
      ...pageCaptions(captions, number, pages.length),
      size: page.length > 4 ? 'small' : 'medium',
      sharedAxis: display.sharedAxis,
      legend: true,
      panels: page.map((unit) => ({ form: 'series', title: unit, x: periods, ...facet(unit) })),
    }));
  }

  function fitOf(unit: string, records: BreakRecord[]): Omit<SeriesPanel, 'form' | 'x'> {
    const fitted = of(result.fitted, unit);
    return {
      series: [
        { label: 'Actual', values: add(fitted, of(result.residuals, unit)), colour: 'ink' },
        { label: 'Fitted', values: fitted, colour: 0 },
      ],
      markers: breakMarkers(records.filter((record) => record.unit === undefined || record.unit === unit)),
      zeroLine: display.zeroLine,
    };
  }

  function overview(section: string): ChartBlock[] {
    const captions = { id: 'overview', section, title: display.title || 'Actual, fitted and breaks', subtitle: span };
    return facets(captions, units, (unit) => fitOf(unit, retained));
  }

  function counterfactuals(section: string): ChartBlock[] {
    const paths = new Map(Object.entries(result.counterfactual ?? {}));
    const steps = visible.filter((record) => paths.has(termOf(record)));
    const captions = {
      id: 'counterfactual',
      section,
      title: display.title || 'What would have happened without each step',
      subtitle: span,
      foot: `Each path leaves out one step and keeps the others.${result.uncertainty ? " Grey spans show the range of the step's date." : ''}${hiddenNote}`,
    };
    const stepped = units.filter((unit) => steps.some((step) => step.unit === unit));
    return facets(captions, stepped, (unit) => {
      const terms = steps.filter((step) => step.unit === unit).map(termOf);
      const own = terms.flatMap((term) => {
        const path = paths.get(term);
        return path ? [{ term, ...path }] : [];
      });
      const fit = fitOf(unit, visible);
      return {
        ...fit,
        series: [
          ...fit.series,
          ...own.map(({ term, value }) => ({
            label: 'Without the step',
            key: term,
            values: along(value),
            colour: 1,
            dashed: true,
          })),
        ],
        bands: own.map(({ lower, upper }) => ({
          label: '95% band',
          lower: along(lower),
          upper: along(upper),
          colour: 1,
        })),
        spans: terms.flatMap((term) => {
          const range = result.uncertainty?.[term];
          return range && range.halfWidth > 0 ? [{ from: range.start, to: range.end }] : [];
        }),
      };
    });
  }

  const layers = effectLayers(result, visible);
  const level = (sum: number): number => (result.logged ? 100 * Math.expm1(sum) : sum);
  const levelUnit = result.logged ? '%' : outcome;

  function grid(section: string): ChartBlock[] {
    if (layers.length === 0) return [];
    const few = units.length <= gridRows;
    const pages = pagesOf(
      units.filter((unit) => few || layers.some(({ cells }) => cells.has(unit))),
      gridRows,
    );
    const foot = `${few ? '' : 'Units without a break are left out.'}${hiddenNote}`.trim() || undefined;
    const captions = { id: 'grid', section, title: display.title || 'Effects of the breaks', subtitle: span, foot };
    return pages.map((page, number) => ({
      type: 'chart',
      ...pageCaptions(captions, number, pages.length),
      columns: 1,
      panels: layers.map(({ name, example, cells }): HeatPanel => {
        const isLevel = name === 'level';
        const slope = `${example.type === 'commonSlope' ? 'Common effect' : 'Effect'} of ${example.variable}`;
        const values = page.map((unit) =>
          periods.map((period) => {
            const sum = cells.get(unit)?.get(period);
            return sum === undefined ? null : isLevel ? level(sum) : sum;
          }),
        );
        const [title, unit] = isLevel ? ['Level', levelUnit] : [slope, 'Change in the coefficient'];
        return { form: 'heat', title, unit, x: periods, y: page, values, scale: 'diverging' };
      }),
    }));
  }

  function effectLines(section: string): ChartBlock[] {
    const cells = layers.find(({ name }) => name === 'level')?.cells;
    if (!cells) return [];
    const pages = pagesOf(
      units.filter((unit) => cells.has(unit)),
      mostLines,
    );
    const captions = {
      id: 'effect-lines',
      section,
      title: 'What the breaks add up to',
      subtitle: span,
      foot: hiddenNote.trim() || undefined,
    };
    return pages.map((page, number) => {
      const series = page.map((unit, colour) => ({
        label: unit,
        colour,
        values: of(result.fitted, unit).map((present, t) =>
          present === null ? null : level(cells.get(unit)?.get(periods[t]) ?? 0),
        ),
      }));
      const panel: SeriesPanel = { form: 'series', unit: levelUnit, x: periods, series, zeroLine: true };
      return { type: 'chart', ...pageCaptions(captions, number, pages.length), panels: [panel] };
    });
  }

  function residuals(section: string): ChartBlock[] {
    const difference = result.residualDifference;
    const title = difference ? 'Residuals, against plain least squares' : 'Residuals';
    return facets({ id: 'residuals', section, title, subtitle: span }, units, (unit) => {
      const final = of(result.residuals, unit);
      const series: SeriesPanel['series'] = [{ label: 'With the breaks', values: final, colour: 0 }];
      if (difference) {
        const change = of(difference, unit);
        series.push({ label: 'Plain least squares', values: add(final, change, -1), colour: 'ink', dashed: true });
        series.push({ label: 'Difference', values: change, mark: 'bar', colour: 'baseline' });
      }
      return { series, zeroLine: true };
    });
  }

  return { overview, counterfactuals, grid, effectLines, residuals };
}
