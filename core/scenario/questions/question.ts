import type { z } from 'zod';
import type { Block } from '../../blocks/blocks';
import { Refusal } from '../../common/refusal';
import type { RunContext, Task } from '../../job/kind';
import { leadOf, type ComparedScenario, type Comparison, type NamedFrame } from '../comparison';
import type { Units } from '../indicator';
import { indexesOf, type PeriodChoice } from '../periods';

export interface AnswerContext extends RunContext {
  warn(message: string): void;
  /** Work that depends on these scenarios and `asked` alone. The window does it once, so that a new chart needs no new solves. */
  remember<Value>(about: ComparedScenario[], asked: unknown, work: () => Value | Promise<Value>): Promise<Value>;
}

/** All that `present` knows beyond the answer, so that a kept result can be shown without its model. */
export interface Wording {
  /** Of the first block. The ids of others begin with it. */
  id: string;
  scenario: string;
  against: string;
  /** What charts call a variable. */
  describe(name: string): string;
  /** With any unit that the model's own words give it, for figures that have no other. */
  describeInFull(name: string): string;
  /** Of a variable in the request's own measure. */
  units(name: string): Units;
}

/** Anything that is asked of solved scenarios, whether by a job's output, a tab or a report's part. */
export interface Question<Schema extends z.ZodType = z.ZodType, Answer = unknown> {
  /** From `requestSchema`. */
  schema: Schema;
  /** Plain JSON, which is also the job's output. */
  answer(request: z.output<Schema>, comparison: Comparison, context: AnswerContext): Answer | Promise<Answer>;
  present(answer: Answer, request: z.output<Schema>, wording: Wording): Block[];
  /** What a job asks it of unless it says otherwise, if that is not its last scenario. */
  defaultScenario?: string;
  /** And what a job compares it with, if that is not the baseline. */
  defaultAgainst?: string;
  /** Its answer is of the equations: its own keys alone are variables, which go by their full descriptions. */
  isOfEquations?: boolean;
  tasks?: Task<never, never, unknown>[];
}

export const defineQuestion = <Schema extends z.ZodType, Answer>(question: Question<Schema, Answer>) => question;

/** The periods that a request asks for, as indexes on the first scenario's timeline. */
export const indexesAsked = (request: PeriodChoice, comparison: Comparison<NamedFrame>): number[] =>
  indexesOf(request, leadOf(comparison).frame.timeline, comparison.window);

/** What is solved again must be solved with one model, on one timeline. */
export function checkSameTimeline(scenario: NamedFrame, against: NamedFrame, purpose: string): void {
  const [a, b] = [scenario.frame.timeline, against.frame.timeline];
  if (a.frequency === b.frequency && a.first === b.first && a.length === b.length) return;
  throw new Refusal(
    `“${scenario.name}” and “${against.name}” cover different periods, so ${purpose} cannot be calculated between them.`,
  );
}

/** A question's blocks, each with a note at its foot. */
export const withNote = (blocks: Block[], note?: string): Block[] =>
  note ? blocks.map((block) => ({ ...block, foot: [block.foot, note].filter(Boolean).join(' ') })) : blocks;
