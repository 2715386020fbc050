import { Refusal } from '../../common/refusal';
import { byCodePoint, capitalised, listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { distanceFromFirst, periodAt, periodsOf, periodsPerYear, type Span } from '../../data/period';
import { sensibleUnit } from '../../data/units';
import { termKey } from '../../expression/print';
import { variable } from '../../expression/tree';
import { figure, type ChartBlock, type Colour, type Figure, type Panel, type TableBlock } from '../../blocks/blocks';
import { hasCompanion } from '../companions';
import { describerOf, descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { factsOf } from '../facts/facts';
import { compileModel, type ModelEquation } from '../model';
import { fixedIndexes, roleOf } from './catalogue';
import { equationView } from './equation';
import { ownDecimals } from './figures';

export interface Shown {
  name: string;
  colour: Colour;
  frame: Frame;
}

/** A scenario, perhaps beside another on the same timeline. */
export interface Compared {
  scenario: Shown;
  against?: Shown;
  window: Span;
}

const valueIn = ({ frame }: Shown, name: string, t: number): Figure => figure(frame.columns.get(name)?.[t] ?? NaN);

/** Over the window and a few years before it, if it has any values. */
function pathsChart(
  document: ModelDocument,
  name: string,
  { scenario, against, window }: Compared,
): ChartBlock | undefined {
  const { timeline } = scenario.frame;
  const start = Math.max(0, window.start - 5 * periodsPerYear[timeline.frequency]);
  const x = periodsOf(timeline, { start, end: window.end });
  const all = against ? [against, scenario] : [scenario];
  const figures = all.map((shown) => x.map((_, i) => valueIn(shown, name, start + i)));
  if (figures.flat().every((value) => value === null)) return undefined;
  const { unit: own, kind } = factsOf(document).variable(name);
  const size = Math.max(...figures.flat().map((value) => Math.abs(value ?? 0)));
  const { unit, divisor } = own && kind !== 'fraction' ? sensibleUnit(own, size) : { unit: undefined, divisor: 1 };
  const series = all.map(({ name: label, colour }, i) => ({
    label,
    colour,
    values: figures[i].map((value) => value && value / divisor),
  }));
  const spans = [{ from: periodAt(timeline, window.start), to: periodAt(timeline, window.end) }];
  const title = against ? 'Values' : `Values in ${scenario.name}`;
  const panels: Panel[] = [{ form: 'series', x, series, spans }];
  return {
    type: 'chart',
    id: 'paths',
    title,
    subtitle: unit && capitalised(unit),
    size: 'small',
    legend: !!against,
    panels,
  };
}

function inputsTable(
  document: ModelDocument,
  equation: ModelEquation,
  { scenario, against }: Compared,
  t: number,
): TableBlock {
  const period = (offset: number): string => periodAt(scenario.frame.timeline, t + offset);
  const terms = equation.terms.toSorted((a, b) => byCodePoint(a.name, b.name) || b.offset - a.offset);
  const rows = [variable(equation.variable), ...terms].map((term, i) => {
    const before = against
      ? valueIn(against, term.name, t + term.offset)
      : valueIn(scenario, term.name, t + term.offset - 1);
    const now = valueIn(scenario, term.name, t + term.offset);
    const figures = [before, now, before === null || now === null ? null : now - before].map(ownDecimals);
    return {
      key: term.name,
      style: i === 0 ? ('total' as const) : undefined,
      cells: [termKey(term), descriptionOf(document, term.name), ...figures],
    };
  });
  const labels = against ? [against.name, scenario.name, 'Difference'] : [period(-1), period(0), 'Change'];
  return {
    type: 'table',
    id: 'inputs',
    title: `What drives it in ${period(0)}`,
    columns: ['Term', 'Description', ...labels].map((label) => ({ label })),
    rows,
  };
}

/** All that is shown of one variable. Its inputs are read in `period`, by default the first in which it differs. */
export function cardOf(document: ModelDocument, name: string, compared: Compared, period?: string) {
  const model = compileModel(document.equations);
  const { scenario, against, window } = compared;
  const { timeline, columns } = scenario.frame;
  if (!model.slots.has(name) && !columns.has(name))
    throw new Refusal(`${name} is not a variable of the model.`, { variable: name });
  const describe = describerOf(document);
  const periods = periodsOf(timeline, window);
  const differs = (i: number): boolean =>
    !!against && valueIn(scenario, name, window.start + i) !== valueIn(against, name, window.start + i);
  const chosen = periods.find((known) => known === period) ?? periods.find((_, i) => differs(i)) ?? periods.at(0);
  const equation = model.equations.get(name);
  const fixed = model.fixable.has(name)
    ? fixedIndexes(scenario.frame, name, window).map((t) => periodAt(timeline, t))
    : [];
  const readers = (model.readers.get(name) ?? []).filter(
    (reader) => reader !== name && roleOf(model, reader) !== 'companion',
  );
  return {
    name,
    description: factsOf(document).variable(name).description,
    role: roleOf(model, name),
    fixable: model.fixable.has(name),
    hasAddFactor: hasCompanion(model, name, 'addFactor'),
    fixedIn: fixed.length > 0 ? listInWords(fixed, 4) : undefined,
    equation: equation && equationView(document, equation),
    periods,
    period: chosen,
    chart: pathsChart(document, name, compared),
    inputs:
      equation && chosen ? inputsTable(document, equation, compared, distanceFromFirst(timeline, chosen)) : undefined,
    drives: readers.toSorted(byCodePoint).map((reader) => ({ name: reader, description: describe(reader) })),
  };
}

export type Card = ReturnType<typeof cardOf>;
