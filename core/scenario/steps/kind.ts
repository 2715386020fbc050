import { z } from 'zod';
import type { Progress } from '../../common/progress';
import type { Frame } from '../../data/frame';
import type { Sources } from '../../job/kind';
import type { Observation } from '../observation';
import { periodSchema } from '../periods';
import type { Plan } from '../plan';
import type { Setup } from '../setup';
import type { Move } from './goals/goal';
import type { Remedy } from './remedy';

/** What `known` is for a step that people learn of period by period. */
export const surprise = 'surprise';

/** The schema of a step. Fields that every step takes belong here. */
export const stepObject = <Fields extends z.ZodRawShape>(fields: Fields) =>
  z.strictObject({
    ...fields,
    known: periodSchema.optional(),
    /** Warnings that the user has read, and that are not given again. */
    accepted: z.array(z.string()).optional(),
  });

/** The solve of a scenario, as a step sees it. */
export interface StepRun<Step = object> {
  /** The step as the user wrote it, for remedies. What is applied may be only a part of it. */
  written: Step;
  setup: Setup;
  scenario: string;
  /** The solution that the scenario started from. */
  parent: Frame;
  /** The outturns so far. A step adds its own, and every later solve keeps to those that are `held`. */
  observed: Observation[];
  progress: Progress;
  warn(message: string, remedies: Remedy[]): void;
  /** Tells what the step added to its instruments. */
  moved(moves: Move[]): void;
  planned(plan: Plan): void;
  /** Solves a trial, as the scenario itself is solved. */
  solve(frame: Frame): Frame;
  /** One of the step's `comparedWith`. */
  frameNamed(name: string): Frame;
}

/** A scenario's solution, and the frame as one of its steps left it. */
export interface Outcome {
  solved: Frame;
  applied: Frame;
}

/** A variable that a step sets, shifts, finds the path of, or fixes or unfixes, at these indices of the timeline. */
export interface Change {
  name: string;
  periods: number[];
  how: 'set' | 'shifted' | 'found' | 'switched';
}

export interface Wording {
  /** Variables as the reader knows them. */
  named(names: string[]): string;
  values(values: number[]): string;
  /** With every value, so that the step could be made again from its words. */
  inFull: boolean;
  /** For a report's reader, who is told what changes, with its unit, and not how the model was made to do it. */
  reader?: Reader;
}

export interface Reader {
  /** Of a variable's own values: "%" for a rate. */
  unitOf(name: string): string | undefined;
  /** What a variable would otherwise have been in that period, if that is known. */
  before?(name: string, period: string): number;
  /** Whether nothing is solved after this period. */
  isLast(period: string): boolean;
}

/** A number of a step that is worth trying at other values. */
export interface StepValue {
  line?: number;
  label: string;
  /** Tells apart two with one label. */
  when?: string;
  value: number;
  /** Says what range is usual. */
  operator: '=' | '+' | '%' | '*' | '=growth' | '+growth' | '=diff';
}

/** All that the rest of Ceteris knows of a kind of step. */
export interface StepKind<Step> {
  /** The field that only this kind of step has. */
  key: string;
  schema: z.ZodType<Step>;
  label: string;
  hint: string;
  /** What a new form starts from, as it would be written in a job. Without it, the step is not in the menu. */
  blank?(solved: string[]): object;
  /** Whether its form still waits for a variable to be chosen. */
  isBlank(step: Step): boolean;
  inWords(step: Step, wording: Wording): string;
  /** Whether it is the modeller's concern alone. */
  isTechnical?: boolean;
  /** The variables that it is meant to move. */
  aims?(step: Step): string[];
  values?(step: Step, number: number, describe: (name: string) => string): StepValue[];
  withValue?(step: Step, value: number, line?: number): Step | undefined;
  /** The step at `factor` times its size, where it is a distance from a path. */
  scaled?(step: Step, factor: number): Step | undefined;
  changes(step: Step, setup: Setup): Change[];
  /** The step with the spans that it leaves open beginning in this period, and not with the data. */
  startingIn?(step: Step, period: string): Step;
  /** The part of the step in period t, if it has one. Without it, the step cannot be a surprise. */
  onlyIn?(step: Step, t: number, setup: Setup): Step | undefined;
  /** The names of the solutions that it measures against. */
  comparedWith?(step: Step): string[];
  /** For a job: the step with the files that it names read in. */
  load?(step: Step, setup: Pick<Setup, 'document'>, sources: Sources): Promise<{ step: Step; warnings: string[] }>;
  /** Whether the frame is solved before the step is applied to it. */
  needsSolution?: boolean;
  apply(frame: Frame, step: Step, run: StepRun<Step>): Frame;
  /** Looks at the scenario's solution, and warns where the step has not done what it says. */
  review?(outcome: Outcome, step: Step, run: StepRun<Step>): void;
}

export const defineStep = <Schema extends z.ZodType>(kind: StepKind<z.output<Schema>> & { schema: Schema }) => kind;

export const numberInWords = (value: number): string => String(value).replace(/^-/, '−');

/** A pattern's names as the reader knows them. A group or a search stays as it is written. */
export const patternInWords = (pattern: string, { named }: Wording): string =>
  /^\s*[#!]/.test(pattern) ? pattern.trim() : named(pattern.trim().toUpperCase().split(/\s+/));
