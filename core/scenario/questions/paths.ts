import { figure, type Band, type Colour, type Figure } from '../../blocks/blocks';
import { periodAt } from '../../data/period';
import { sensibleUnit } from '../../data/units';
import { substitute } from '../../model/select';
import { baseOf, leadOf, nameInSentence, type Comparison, type NamedFrame } from '../comparison';
import { measureInWords, sideOf, unitOf, type Datatype, type Measure } from '../datatypes';
import { doubtAbout, indicatorsOf, seriesOf, type Units } from '../indicator';
import { spanOf, type PeriodChoice } from '../periods';
import { columnsInWords, columnsOf } from './columns';
import { indexesAsked } from './question';
import type { YearChoice } from './request';

/** One variable's figures in one scenario: a table's row, or a chart's line. */
export interface Path {
  name: string;
  label: string;
  scenario: string;
  colour: Colour;
  dashed?: boolean;
  unit?: string;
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
  /** The first and the last period that the columns cover. */
  span?: [string, string];
  periods: string[];
  sets: PathSet[];
}

type Part = Measure & { variables: string; caption?: string };

interface PathsRequest extends PeriodChoice, YearChoice, Pick<Paths, 'title' | 'heading' | 'foot'> {
  labels: 'descriptions' | 'names';
  descriptions?: Record<string, string>;
  showAgainst: boolean;
  parts: Part[];
}

export const sentences = (...all: (string | false | undefined)[]): string | undefined =>
  [...new Set(all.filter(Boolean))].join(' ') || undefined;

/** The scenarios that a datatype has a line or a row for. */
export function scenariosShown(datatype: Datatype, showAgainst: boolean, comparison: Comparison<NamedFrame>) {
  const scenarios = comparison.scenarios.map((scenario, i) => ({ ...scenario, colour: scenario.colour ?? i }));
  const all =
    scenarios.length > 0 ? scenarios.map((scenario) => baseOf<NamedFrame>(scenario, comparison)) : [comparison.against];
  const bases = [...new Set(all)].map((base) => ({ ...base, base, colour: base.colour ?? 'baseline' }));
  const side = sideOf(datatype);
  if (side === 'against' || scenarios.length === 0) return bases;
  const alongside = bases.filter((base) => scenarios.every(({ frame }) => frame !== base.frame));
  return side === 'scenario' && showAgainst ? [...alongside, ...scenarios] : scenarios;
}

/** What variables have in common: their one measure, or else the datatype that gave each its own. */
export const commonWords = (all: Units[], measure: Measure, against: string): string =>
  all.every(({ words }) => words === all[0].words) ? all[0].words : measureInWords(measure, nameInSentence(against));

/** A variable's label, with its unit unless the heading or the label says that. */
export const withUnit = ({ label, unit }: Pick<Path, 'label' | 'unit'>, datatype: Datatype): string =>
  !unit || unit === unitOf(datatype) || label.endsWith(`, ${unit}`) || label.endsWith(`(${unit})`)
    ? label
    : `${unit.startsWith('points') ? label.replace(/, %( of GDP)?$/, '') : label} (${unit})`;

export function pathsOf(request: PathsRequest, comparison: Comparison<NamedFrame>, mostVariables = Infinity): Paths {
  const { document, against } = comparison;
  const columns = columnsOf(request, comparison);
  const own = new Map(Object.entries(request.descriptions ?? {}).map(([name, text]) => [name.toUpperCase(), text]));
  const filled = (text?: string) => text && substitute(document, text);
  const notes = [filled(request.foot), columnsInWords(request)];

  const sets = request.parts.map((part): PathSet => {
    const { indicators: all, note } = indicatorsOf(part, comparison);
    const indicators = all.slice(0, mostVariables);
    const cut = `The first ${mostVariables} of ${all.length} variables. A table shows them all.`;
    notes.push(note, doubtAbout(indicators, part, comparison), all.length > mostVariables ? cut : undefined);
    const paths = indicators.flatMap((indicator) =>
      scenariosShown(part.datatype, request.showAgainst, comparison).map(
        ({ name: scenario, frame, colour, dashed, base = against }) => {
          const [{ name }, unit] = [indicator, columns.unitOf(indicator)];
          const label = request.labels === 'names' ? name : (own.get(name) ?? indicator.label);
          return {
            name,
            label,
            scenario,
            colour,
            dashed,
            unit,
            values: columns.figures(indicator, part.datatype, frame, base.frame).map(figure),
          };
        },
      ),
    );
    return {
      datatype: part.datatype,
      words: commonWords(indicators, part, against.name),
      caption: filled(part.caption),
      paths,
    };
  });
  const { timeline } = leadOf(comparison).frame;
  const { start, end } = request.periods ? comparison.window : spanOf(request, timeline, comparison.window);
  const span: [string, string] = [periodAt(timeline, start), periodAt(timeline, end)];
  const [title, heading] = [request.title, request.heading].map((text) => filled(text) || undefined);
  return { title, heading, foot: sentences(...notes), span, periods: columns.labels, sets };
}

/** Counts the paths of each variable in trillions rather than in millions of millions. `together` gives all of one unit one scale. */
export function inSensibleUnits<One extends Pick<Path, 'name' | 'unit' | 'values' | 'bands'>>(
  paths: One[],
  together = false,
): One[] {
  const keyOf = ({ name, unit }: One) => (together ? unit : name);
  const sizes = new Map<string | undefined, number>();
  for (const path of paths)
    sizes.set(
      keyOf(path),
      path.values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), sizes.get(keyOf(path)) ?? 0),
    );
  return paths.map((path) => {
    if (!path.unit) return path;
    const { unit, divisor } = sensibleUnit(path.unit, sizes.get(keyOf(path)) ?? 0);
    const scaled = (values: Figure[]) => values.map((value) => value && value / divisor);
    const bands = path.bands?.map((band) => ({ ...band, lower: scaled(band.lower), upper: scaled(band.upper) }));
    return { ...path, unit, values: scaled(path.values), bands };
  });
}

/**
 * The first period in which any of these differences shows, less `lead`, unless the request names its periods. The
 * zeros before it would fill a table's first screen and half of a chart.
 */
export function firstDifference(
  request: PeriodChoice & { parts: Part[] },
  comparison: Comparison<NamedFrame>,
  lead = 0,
): string | undefined {
  const { start, periods, parts } = request;
  if (start !== undefined || periods || parts.some(({ datatype }) => sideOf(datatype) !== 'difference'))
    return undefined;
  const { timeline } = leadOf(comparison).frame;
  const all = parts
    .flatMap((part) => indicatorsOf(part, comparison).indicators)
    .flatMap((one) =>
      comparison.scenarios.map((shown) => seriesOf(one, shown.frame, baseOf(shown, comparison).frame, timeline)),
    );
  const indexes = indexesAsked(request, comparison);
  const first = indexes.findIndex((t) => all.some((series) => series[t])) - lead;
  return first > 0 ? periodAt(timeline, indexes[first]) : undefined;
}

/** As `pathsOf`, from the first difference on. */
export function pathsThatDiffer(
  request: PathsRequest,
  comparison: Comparison<NamedFrame>,
  mostVariables?: number,
): Paths {
  const start = firstDifference(request, comparison);
  const found = pathsOf({ ...request, start: start ?? request.start }, comparison, mostVariables);
  return { ...found, foot: sentences(found.foot, start && `None of these differs before ${start}.`) };
}
