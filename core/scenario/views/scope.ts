import type { Frame } from '../../data/frame';
import { periodAt, type Span, type Timeline } from '../../data/period';
import { figure, type Colour, type Figure } from '../../report/blocks';
import { readSeries, sideOf, type Datatype, type Reading } from '../datatypes';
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

/** A scope as one view sees it: its periods, its labels and its figures. */
export interface Lens {
  timeline: Timeline;
  places: number[];
  periods: string[];
  select(pattern: string): string[];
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
  const { frame } = scenarios[0] ?? against;
  const { timeline } = frame;
  const places = placesOf(view, timeline, scope.window);
  const own = new Map(Object.entries(view.descriptions ?? {}).map(([name, text]) => [name.toUpperCase(), text]));
  return {
    timeline,
    places,
    periods: places.map((t) => periodAt(timeline, t)),
    select: (pattern) => scope.vocabulary.select(pattern, frame),
    label: (name) => (view.labels === 'names' ? name : (own.get(name) ?? scope.vocabulary.describe(name))),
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

/** "baseline" reads as a plain word inside a sentence; other names keep their spelling. */
export const nameInSentence = (name: string): string => (name === 'Baseline' ? 'baseline' : name);
