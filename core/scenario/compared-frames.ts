import type { Colour } from '../blocks/blocks';
import type { Frame } from '../data/frame';
import type { Span } from '../data/period';
import type { ModelDocument } from '../model/document';

export interface NamedFrame {
  name: string;
  frame: Frame;
  /** By default its rank among the scenarios, and grey for the one compared with. */
  colour?: Colour;
  /** Tells an earlier result from the latest, whose colour it has. */
  dashed?: boolean;
  /** What its effect is measured against, where the scenarios were built on different baselines. Ask `baseOf`. */
  base?: this;
}

/** Scenarios against another, as far as their figures go. Their frames may cover different periods. */
export interface ComparedFrames<One extends NamedFrame = NamedFrame> {
  /** The model as it is now, for its descriptions and groups. */
  document: ModelDocument;
  against: One;
  /** In the order in which they are shown. If there are none, `against` stands alone. */
  scenarios: One[];
  /** The periods that are solved, on the first scenario's timeline. */
  window: Span;
  /** Where an effect includes a change of baseline, or each has its own, what every chart and sentence must say. */
  note?: string;
}

/** The scenario whose timeline and variables a question goes by. */
export const leadOf = <One>({ scenarios, against }: { scenarios: One[]; against: One }): One => scenarios[0] ?? against;

export const baseOf = <One extends NamedFrame>(scenario: One, { against }: { against: One }): One =>
  scenario.base ?? against;

/** "baseline" reads as a plain word inside a sentence; other names keep their spelling. */
export const nameInSentence = (name: string): string => (name === 'Baseline' ? 'baseline' : name);
