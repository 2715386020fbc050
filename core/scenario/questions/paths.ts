import { figure, type Band, type Colour, type Figure } from '../../blocks/blocks';
import { periodAt } from '../../data/period';
import { describerOf } from '../../model/descriptions';
import { substitute } from '../../model/select';
import { leadOf, nameInSentence, type Comparison, type NamedFrame } from '../comparison';
import { measureInWords, sideOf, type Datatype, type Measure } from '../datatypes';
import { indicatorsOf, seriesOf } from '../indicator';
import { perCentCaveat } from '../per-cent';
import type { PeriodChoice } from '../periods';
import { indexesAsked } from './question';

/** One variable's figures in one scenario: a table's row, or a chart's line. */
export interface Path {
  name: string;
  label: string;
  scenario: string;
  colour: Colour;
  dashed?: boolean;
  unit?: string;
  caveat?: string;
  values: Figure[];
  bands?: Band[];
}

/** The paths of several variables in one measure. */
export interface PathSet {
  datatype: Datatype;
  words: string;
  caption?: string;
  paths: Path[];
}

/** What tables and charts are laid out from. */
export interface Paths {
  title?: string;
  heading?: string;
  foot?: string;
  periods: string[];
  sets: PathSet[];
}

interface PathsRequest extends PeriodChoice, Pick<Paths, 'title' | 'heading' | 'foot'> {
  labels: 'descriptions' | 'names';
  descriptions?: Record<string, string>;
  showAgainst: boolean;
  parts: (Measure & { variables: string; caption?: string })[];
}

export const sentences = (...all: (string | false | undefined)[]): string | undefined =>
  [...new Set(all.filter(Boolean))].join(' ') || undefined;

/** The scenarios that a datatype has a line or a row for. */
function scenariosShown(datatype: Datatype, showAgainst: boolean, comparison: Comparison<NamedFrame>) {
  const against = { ...comparison.against, colour: comparison.against.colour ?? 'baseline' };
  const scenarios = comparison.scenarios.map((scenario, i) => ({ ...scenario, colour: scenario.colour ?? i }));
  const side = sideOf(datatype);
  if (side === 'against' || scenarios.length === 0) return [against];
  const alongside = side === 'scenario' && showAgainst && scenarios.every(({ frame }) => frame !== against.frame);
  return alongside ? [against, ...scenarios] : scenarios;
}

export function pathsOf(request: PathsRequest, comparison: Comparison<NamedFrame>, mostVariables = Infinity): Paths {
  const { document, against } = comparison;
  const { timeline } = leadOf(comparison).frame;
  const indexes = indexesAsked(request, comparison);
  const own = new Map(Object.entries(request.descriptions ?? {}).map(([name, text]) => [name.toUpperCase(), text]));
  const filled = (text?: string) => text && substitute(document, text);
  const notes = [filled(request.foot)];

  const sets = request.parts.map((part): PathSet => {
    const { indicators, note } = indicatorsOf(part, comparison);
    const cut = `The first ${mostVariables} of ${indicators.length} variables. A table shows them all.`;
    notes.push(note, indicators.length > mostVariables ? cut : undefined);
    const paths = indicators.slice(0, mostVariables).flatMap((indicator) =>
      scenariosShown(part.datatype, request.showAgainst, comparison).map(
        ({ name: scenario, frame, colour, dashed }) => {
          const { name, unit, relative } = indicator;
          const label = request.labels === 'names' ? name : (own.get(name) ?? describerOf(document)(name));
          const caveat = relative ? perCentCaveat(name, indexes, comparison) : undefined;
          const series = seriesOf(indicator, frame, against.frame, timeline);
          return { name, label, scenario, colour, dashed, unit, caveat, values: indexes.map((t) => figure(series[t])) };
        },
      ),
    );
    const words = measureInWords(part, nameInSentence(against.name));
    return { datatype: part.datatype, words, caption: filled(part.caption), paths };
  });
  const [title, heading] = [request.title, request.heading].map((text) => filled(text) || undefined);
  return { title, heading, foot: sentences(...notes), periods: indexes.map((t) => periodAt(timeline, t)), sets };
}

/**
 * Leaves out the first periods in which no scenario differs, unless the request names its periods. They would fill a
 * table's first screen, and crowd a box at zero.
 */
export function fromFirstDifference(found: Paths, { start, periods }: PeriodChoice): Paths {
  if (start !== undefined || periods || found.sets.some(({ datatype }) => sideOf(datatype) !== 'difference'))
    return found;
  const first = found.periods.findIndex((_, i) =>
    found.sets.some(({ paths }) => paths.some(({ values }) => values[i])),
  );
  if (first <= 0) return found;
  const later = (path: Path): Path => ({ ...path, values: path.values.slice(first) });
  return {
    ...found,
    foot: sentences(found.foot, `None of these differs before ${found.periods[first]}.`),
    periods: found.periods.slice(first),
    sets: found.sets.map((set) => ({ ...set, paths: set.paths.map(later) })),
  };
}
