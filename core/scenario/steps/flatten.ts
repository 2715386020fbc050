import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { parseWith } from '../../job/parse';
import { companionOf, fixSwitchName } from '../../model/companions';
import type { Model } from '../../model/model';
import { modelOf } from '../setup';
import { isInclude } from './include';
import type { StepKind, StepRun } from './kind';
import { idleIfBlank, kindOf, stepSchema, type Step } from './list';
import type { Remedy } from './remedy';

/** A step as it is carried out. `number` is that of the scenario's own step that it is, or is included by. */
export interface FlatStep {
  step: Step;
  written: Step;
  number: number;
  kind: StepKind<Step>;
  /** The included scenario that it is a step of. */
  measure?: string;
}

/** So much of the way from one frame to another. A fix stays on, and its value moves from the variable's own path. */
function partWay(before: Frame, after: Frame, share: number, model: Model): Frame {
  const column = (name: string): Float64Array => valuesOn(after.timeline, before, name);
  const blended = [...after.columns].flatMap(([name, values]) => {
    const companion = companionOf(model, name);
    if (values === before.columns.get(name) || companion?.kind === 'fixSwitch') return [];
    const old = column(name);
    const [wasFixed, own] =
      companion?.kind === 'fixValue' ? [column(fixSwitchName(companion.owner)), column(companion.owner)] : [];
    const from = (t: number): number => (own && !wasFixed?.[t] ? own[t] : old[t]) || 0;
    return [
      [name, values.map((value, t) => (value === old[t] ? value : from(t) + share * (value - from(t))))] as const,
    ];
  });
  return withColumns(after, blended);
}

function asPartOf(measure: string, part: FlatStep, scale: number): Omit<FlatStep, 'number'> {
  const { step, written, number, kind } = part;
  const scaled = scale === 1 ? step : kind.scaled?.(step, scale);
  const inMeasure = (remedy: Remedy): Remedy =>
    remedy.accepts ? remedy : { ...remedy, within: [number, ...(remedy.within ?? [])] };
  const runIn = (run: StepRun<Step>): StepRun<Step> => ({
    ...run,
    warn: (message, remedies) => run.warn(`In “${measure}”: ${message}`, remedies.map(inMeasure)),
  });
  const apply: typeof kind.apply = (frame, one, run) => {
    try {
      const after = kind.apply(frame, one, runIn(run));
      return scaled ? after : partWay(frame, after, scale, modelOf(run.setup));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`In “${measure}”: ${error.message}`, { variable: error.culprit.variable });
    }
  };
  const review: typeof kind.review = (outcome, one, run) => kind.review?.(outcome, one, runIn(run));
  return { measure, step: scaled ?? step, written, kind: { ...kind, apply, review } };
}

const stepList = z.array(stepSchema);

/** A scenario's steps, with those of each scenario that it includes in that step's place. */
export function flattened(steps: readonly Step[]): FlatStep[] {
  return steps.flatMap((step, i): FlatStep[] => {
    if (!isInclude(step)) return [{ step, written: step, number: i + 1, kind: kindOf(step) }];
    if (step.off || step.scale === 0) return [];
    if (!step.steps) return [{ step, written: step, number: i + 1, kind: kindOf(step) }];
    const parts = flattened(parseWith(stepList, step.steps, `“${step.include}”`).map(idleIfBlank));
    return parts.map((part) => {
      const dated = step.known === undefined ? part : { ...part, step: { ...part.step, known: step.known } };
      return { ...asPartOf(String(step.include), dated, step.scale), number: i + 1 };
    });
  });
}

/** The names of the solutions that steps measure against. */
export const comparedWith = (steps: readonly Step[]): string[] =>
  flattened(steps).flatMap(({ step, kind }) => kind.comparedWith?.(step) ?? []);
