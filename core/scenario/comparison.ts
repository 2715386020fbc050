import type { Frame } from '../data/frame';
import type { ComparedFrames, NamedFrame } from './compared-frames';
import type { Setup, Solution } from './setup';
import type { Step } from './steps/list';

export * from './compared-frames';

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

/** What every question is about. */
export type Comparison<One extends NamedFrame = ComparedScenario> = ComparedFrames<One>;
