import { z } from 'zod';
import type { Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import type { ModelDocument } from '../../model/document';
import { spanFields } from '../../scenario/periods';
import type { Solution } from '../../scenario/setup';
import type { StepMove, StepWarning } from '../../scenario/solve-scenario';
import { stepSchema } from '../../scenario/steps/list';
import { itemId } from '../../engine/feature';

export const scenarioSpec = z.object({
  model: itemId,
  /** Without one, the scenario starts from the model's data: it is a baseline. */
  parent: itemId.optional(),
  steps: z.array(stepSchema).default([]),
  /** A baseline's own periods, until the model's are next set. Other scenarios solve their parent's. */
  ...spanFields,
  /** The name of a solution that came with the model's file, which is shown as it is. */
  stored: z.string().optional(),
  /** A round of the forecast: it takes today's model, and keeps to the outturns of the rounds before it. */
  forecast: z.boolean().optional(),
  /** Once published, a forecast has no parent and is locked. `number` counts its model's published forecasts. */
  published: z.strictObject({ date: z.iso.date(), number: z.int() }).optional(),
});

export type ScenarioSpec = z.output<typeof scenarioSpec>;

export interface ScenarioContent extends Pick<Solution, 'observed' | 'dated' | 'plans'> {
  frame: Frame;
  window: Span;
  /** Left out for a stored solution, which was not solved here. */
  log?: { method: string; iterations: number };
  warnings: StepWarning[];
  moves?: StepMove[];
}

/** A published forecast holds its model too, and can be read as one. */
export type PublishedContent = ScenarioContent & ModelDocument;

export type { ScenarioReference } from '../../scenario/reference';

/** A slider's position, which is tried without changing the scenario. */
export const sliderValueSchema = z.strictObject({
  scenario: itemId,
  step: z.int().min(1),
  line: z.int().min(1).optional(),
  value: z.number(),
});

export type SliderValue = z.output<typeof sliderValueSchema>;

/** A scenario's steps as they stand in its form, ahead of what is saved. */
export const unsavedSchema = z.strictObject({ scenario: itemId, steps: z.array(stepSchema) });

export interface Trial {
  sliderValues?: readonly SliderValue[];
  unsaved?: z.output<typeof unsavedSchema>;
}
