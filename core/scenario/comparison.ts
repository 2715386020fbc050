import type { Colour } from '../blocks/blocks';
import type { Frame } from '../data/frame';
import type { Span } from '../data/period';
import type { ModelDocument } from '../model/document';
import type { Setup, Solution } from './setup';
import type { Step } from './steps/list';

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

/** A solution with all that it takes to solve it again. */
export interface ComparedScenario extends Solution, NamedFrame {
  setup: Setup;
  /** The same for the same solution, where answers are remembered. */
  key?: string;
  /** What was done to which solution. A stored solution has none. */
  origin?: { steps: Step[]; parent(): Solution | Promise<Solution> };
  /** Of a solution that came in the model's file: its figures alone, and what its steps give now. */
  stored?: { frame: Frame; solvedAnew(): Solution };
}

/** Scenarios against another: what every question is about. Their frames may cover different periods. */
export interface Comparison<One extends NamedFrame = ComparedScenario> {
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
