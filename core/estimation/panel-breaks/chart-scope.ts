import { textsMatching } from '../../common/within-time';
import type { SeriesResult } from '../../job/results';
import type { ChartBlock, Figure } from '../../blocks/blocks';
import { figuresAt } from '../present/panel-fit';
import { termOf, type BreakRecord } from '../search/records';
import type { PanelBreaksJob } from './job';
import type { PanelBreaksResult } from './result';

/** What the charts of a result show, once the job's display options are applied. */
export interface ChartScope {
  result: PanelBreaksResult;
  job: PanelBreaksJob;
  units: string[];
  /** The breaks that no pattern hides, and a sentence if any is hidden. */
  visible: BreakRecord[];
  hiddenNote?: string;
  /** "1995 to 2024". */
  span: string;
  /** A series over all the panel's periods. */
  along(series: SeriesResult): Figure[];
}

export function chartScope(result: PanelBreaksResult, job: PanelBreaksJob): ChartScope {
  const { periods, retained } = result;
  const { hide, onlyUnitsWithBreaks } = job.display;
  const hidden = hide ? textsMatching(hide, retained.map(termOf), 'display.hide') : undefined;
  const visible = retained.filter((record) => !hidden?.has(termOf(record)));
  const broken = new Set(retained.flatMap((record) => Object.keys(result.indicatorValues[termOf(record)])));
  return {
    result,
    job,
    units: onlyUnitsWithBreaks && broken.size > 0 ? result.units.filter((unit) => broken.has(unit)) : result.units,
    visible,
    hiddenNote: visible.length < retained.length ? `Breaks matching "${hide}" are hidden.` : undefined,
    span: `${periods[0]} to ${periods.at(-1)}`,
    along: (series) => figuresAt(series, periods),
  };
}

export const sentences = (...parts: (string | false | undefined)[]): string | undefined =>
  parts.filter(Boolean).join(' ') || undefined;

export type Captions = Pick<ChartBlock, 'id' | 'section' | 'title' | 'subtitle' | 'foot'>;

/** A chart for each page of units. The first keeps the plain id, so that a report's reference to it lasts. */
export function paged(
  captions: Captions,
  units: readonly string[],
  perPage: number,
  draw: (page: string[]) => Omit<ChartBlock, 'type' | keyof Captions>,
): ChartBlock[] {
  const pages = Math.ceil(units.length / perPage);
  return Array.from({ length: pages }, (_, page) => ({
    type: 'chart',
    ...captions,
    id: page === 0 ? captions.id : `${captions.id}-${page + 1}`,
    subtitle: pages === 1 ? captions.subtitle : `${captions.subtitle}. Page ${page + 1} of ${pages}`,
    ...draw(units.slice(page * perPage, (page + 1) * perPage)),
  }));
}
