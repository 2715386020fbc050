import { listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { periodAt, type Span, type Timeline } from '../../data/period';
import { figure, type Colour, type Figure } from '../../blocks/blocks';
import { readable, readSeries, sideOf, type Datatype, type Reading } from '../datatypes';
import { placesOf } from '../periods';
import type { Bands } from '../uncertainty/request';
import { perCentCaveat } from './per-cent';
import type { View } from './spec';

export interface NamedFrame {
  name: string;
  frame: Frame;
  /** By default its place among the scenarios, and grey for the one compared with. */
  colour?: Colour;
  /** Tells an earlier result from the latest, whose colour it has. */
  dashed?: boolean;
  /** Drawn as fans around its lines. They must be in the view's datatype. */
  bands?: Bands;
}

/** What a view needs to know of a model. */
export interface Vocabulary {
  select(pattern: string, frame: Frame): string[];
  /** A variable's description, or else its name. */
  describe(name: string): string;
  substitute(text: string): string;
}

/** What a view is filled from. The frames may cover different periods. */
export interface ViewScope {
  vocabulary: Vocabulary;
  against: NamedFrame;
  /** In the order in which they are shown. If there are none, `against` is shown alone. */
  scenarios: NamedFrame[];
  /** The periods that are shown unless a view says otherwise, as places on the first scenario's timeline. */
  window: Span;
}

/** The frame whose timeline and variables a view goes by. */
export const leadOf = <One>({ scenarios, against }: { scenarios: One[]; against: One }): One => scenarios[0] ?? against;

/** A scope as one view sees it: its periods, its labels and its figures. */
export interface Lens {
  timeline: Timeline;
  places: number[];
  periods: string[];
  /** The variables that can be read so, and a sentence on any others. */
  select(reading: Reading & { variables: string }): { names: string[]; note?: string };
  label(name: string): string;
  /** The unit spelt out, where the variable's figures in that datatype would be misread. */
  caveat(name: string, datatype: Datatype): string | undefined;
  /** The frames that a datatype has a line or a row for. */
  shown(datatype: Datatype): (NamedFrame & { colour: Colour })[];
  figures(name: string, reading: Reading, shown: NamedFrame): Figure[];
}

export function lensOf(view: View, scope: ViewScope): Lens {
  const against = { ...scope.against, colour: scope.against.colour ?? 'baseline' };
  const scenarios = scope.scenarios.map((scenario, i) => ({ ...scenario, colour: scenario.colour ?? i }));
  const { frame } = leadOf(scope);
  const { timeline } = frame;
  const places = placesOf(view, timeline, scope.window);
  const own = new Map(Object.entries(view.descriptions ?? {}).map(([name, text]) => [name.toUpperCase(), text]));
  const label = (name: string): string =>
    view.labels === 'names' ? name : (own.get(name) ?? scope.vocabulary.describe(name));
  return {
    timeline,
    places,
    periods: places.map((t) => periodAt(timeline, t)),
    select(reading) {
      const matched = scope.vocabulary.select(reading.variables, frame);
      const names = readable(matched, reading, frame);
      if (names.length === matched.length) return { names };
      const others = matched.filter((name) => !names.includes(name)).map(label);
      return { names, note: `Left out, for want of a GDP in the same units: ${listInWords(others, 3)}.` };
    },
    label,
    caveat: (name, datatype) => (datatype === 'difpctlevel' ? perCentCaveat(name, places, scope) : undefined),
    shown(datatype) {
      const side = sideOf(datatype);
      if (side === 'against' || scenarios.length === 0) return [against];
      const alongside = side === 'scenario' && view.showAgainst && scenarios.every((s) => s.frame !== against.frame);
      return alongside ? [against, ...scenarios] : scenarios;
    },
    figures(name, reading, shown) {
      const values = readSeries(name, reading, shown.frame, against.frame, timeline);
      return places.map((t) => figure(values[t]));
    },
  };
}

/**
 * The lens without the first periods in which no scenario differs, unless the view names its periods. They would fill
 * a table's first screen, and crowd a box at nought.
 */
export function fromFirstDifference(
  view: View,
  readings: (Reading & { variables: string })[],
  scope: ViewScope,
): { lens: Lens; note?: string } {
  const lens = lensOf(view, scope);
  const areDifferences = readings.every(({ datatype }) => sideOf(datatype) === 'difference');
  if (view.start !== undefined || view.periods || !areDifferences) return { lens };
  const rows = readings.flatMap((reading) =>
    lens.select(reading).names.flatMap((name) => scope.scenarios.map((shown) => lens.figures(name, reading, shown))),
  );
  const first = lens.periods.findIndex((_, i) => rows.some((row) => row[i]));
  if (first <= 0) return { lens };
  const start = lens.periods[first];
  return { lens: lensOf({ ...view, start }, scope), note: `None of these differs before ${start}.` };
}

/** "baseline" reads as a plain word inside a sentence; other names keep their spelling. */
export const nameInSentence = (name: string): string => (name === 'Baseline' ? 'baseline' : name);
