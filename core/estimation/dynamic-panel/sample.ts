import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { indexPanel, unevenSpacing, type PanelIndex } from '../../data/panel-index';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { buildDesign, type Design } from '../formula/design';
import { completeRows } from '../regression/named-column';
import type { DynamicPanelJob } from './job';

/** A unit's modelled waves. They are the rows from `index.order[start]` on, and the row before them is its initial wave. */
export interface Spell {
  unit: number;
  start: number;
  firstPeriod: number;
  waves: number;
}

export interface Sample {
  table: Table;
  index: PanelIndex;
  columns: [unit: string, time: string];
  design: Design;
  spells: Spell[];
  observations: number;
  indicators: { name: string; period: number }[];
  /** The formula's columns, then the time indicators. */
  terms: string[];
  warnings: string[];
}

/** One unbroken spell for each unit, and an account of what that leaves out. */
function findSpells(index: PanelIndex, design: Design): { spells: Spell[]; warnings: string[] } {
  const { order, unitStart, periodOf } = index;
  const complete = completeRows([design.response, ...design.columns]);
  const observed = (at: number): boolean => !Number.isNaN(design.response.values[order[at]]);
  const follows = (at: number): boolean => periodOf[order[at]] === periodOf[order[at - 1]] + 1;

  const spells: Spell[] = [];
  const unused: string[] = [];
  let afterGap = 0;
  let incomplete = 0;
  index.units.forEach((name, unit) => {
    const [from, to] = [unitStart[unit], unitStart[unit + 1]];
    let first = from;
    while (first < to && !complete[order[first]]) first++;
    const start = from < first && first < to && follows(first) && observed(first - 1) ? first : first + 1;
    let end = start;
    while (end < to && follows(end) && complete[order[end]]) end++;

    if (end > start) spells.push({ unit, start, firstPeriod: periodOf[order[start]], waves: end - start });
    else unused.push(name);
    for (let at = from; at < to; at++) {
      if (!observed(at) || (at >= start - 1 && at < end)) continue;
      if (at > end || (at === end && !follows(at))) afterGap++;
      else incomplete++;
    }
  });

  const warnings = [
    afterGap > 0 &&
      `Left out: ${counted(afterGap, 'row')} after a gap. Each unit is followed only until its first incomplete wave.`,
    incomplete > 0 && `Left out: ${counted(incomplete, 'row')} in which a term is missing.`,
    unused.length > 0 &&
      `Left out: ${counted(unused.length, 'unit')} whose record does not begin with two consecutive usable waves (${listInWords(unused, 5)}).`,
  ];
  return { spells, warnings: warnings.filter((warning) => warning !== false) };
}

function periodsOf(spells: readonly Spell[], index: PanelIndex): number[] {
  const modelled = new Uint8Array(index.periods.length);
  for (const { firstPeriod, waves } of spells) modelled.fill(1, firstPeriod, firstPeriod + waves);
  return [...modelled.keys()].filter((period) => modelled[period]);
}

/** A dummy for each period, but the first, that is modelled for a unit with something to tell. */
function timeIndicators(spells: Spell[], index: PanelIndex): Sample['indicators'] {
  const telling = spells.filter(({ waves }) => waves >= 2);
  return periodsOf(telling, index)
    .map((period, place) => ({ name: `tind.${place + 1}`, period }))
    .slice(1);
}

export const labelsOf = ({ spells, index }: Sample): { units: string[]; periods: string[] } => ({
  units: spells.map(({ unit }) => index.units[unit]),
  periods: periodsOf(spells, index).map((period) => index.periods[period]),
});

export function sampleOf(job: DynamicPanelJob, data: Table): Sample {
  const table = prepareTable(data, job, { panel: true });
  if (table.columns.length < 3) {
    throw new Refusal('A panel needs a column of units, one of periods and one for the outcome.', { field: 'data' });
  }
  const index = indexPanel(table, job.index ?? [table.columns[0].name, table.columns[1].name]);
  const design = buildDesign(table, job.formula, index, { ignoreIntercept: true });
  const { spells, warnings } = findSpells(index, design);
  if (!spells.some(({ waves }) => waves >= 2)) {
    throw new Refusal(
      'No unit has three consecutive usable waves, the least that a dynamic panel needs. Check the columns of units and periods, and drop terms with many missing values.',
      { field: 'data' },
    );
  }

  const indicators = job.timeIndicators ? timeIndicators(spells, index) : [];
  const twin = design.columns.find((column) => indicators.some(({ name }) => name === column.name));
  if (twin) {
    throw new Refusal(`The term ${twin.name} has the name of a time indicator. Rename its column.`, {
      field: 'formula',
    });
  }
  return {
    table,
    index,
    columns: [index.unitName ?? '', index.timeName],
    design,
    spells,
    observations: spells.reduce((sum, { waves }) => sum + waves, 0),
    indicators,
    terms: [...design.columns, ...indicators].map(({ name }) => name),
    warnings: [...table.warnings, ...design.warnings, ...unevenSpacing(index.periods), ...warnings],
  };
}
