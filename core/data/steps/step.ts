import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { Table } from '../table';
import { describeStep, fillStep, removeStep, renameStep } from './columns';
import { deriveStep } from './derive';
import { disaggregateStep } from './disaggregate';
import { addRowsStep, editStep, removeRowsStep } from './edit';
import { factsStep } from './facts';
import { filterStep } from './filter';
import { frequencyStep } from './frequency';
import { joinStep } from './join';
import { periodsStep } from './periods';
import { seasonalStep } from './seasonal';
import { spreadStep } from './spread';
import type { Others, StepRules } from './step-type';
import { withStraysRenewed } from './strays';
import { transposeStep } from './transpose';
import { trendStep } from './trend';
import { unfoldStep } from './unfold';

const stepTypes = [
  transposeStep,
  periodsStep,
  unfoldStep,
  fillStep,
  spreadStep,
  deriveStep,
  filterStep,
  joinStep,
  frequencyStep,
  disaggregateStep,
  trendStep,
  seasonalStep,
  factsStep,
  editStep,
  removeRowsStep,
  addRowsStep,
  describeStep,
  renameStep,
  removeStep,
];

const schemas = stepTypes.map(({ schema }) => schema);

/** One thing done to a data set. The steps are done again, in order, whenever what they start from changes. */
export const stepSchema = z.discriminatedUnion('type', [schemas[0], ...schemas.slice(1)]);

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Type extends Step['type']> = Extract<Step, { type: Type }>;

export const rulesOf = ({ type }: Step): StepRules<Step> =>
  stepTypes[schemas.findIndex(({ shape }) => shape.type.value === type)];

export const stepInWords = (step: Step, nameOf: (id: number) => string): string => rulesOf(step).words(step, nameOf);

export const applyStep = (table: Table, step: Step, others: Others = new Map()): Table =>
  withStraysRenewed(table, rulesOf(step).apply(table, step, others));

/** A refusal names the step that could not be done. */
export function applySteps(source: Table, steps: readonly Step[], others: Others = new Map()): Table {
  return steps.reduce((table, step, i) => {
    try {
      return applyStep(table, step, others);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const words = stepInWords(step, (id) => others.get(id)?.name ?? 'another data set');
      throw new Refusal(`Step ${i + 1} (${words}) cannot be done. ${error.message}`, { step: i + 1 });
    }
  }, source);
}
