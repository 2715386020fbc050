import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../data/frame';
import { parseWith } from '../../job/parse';
import { companionOf, fixSwitchName } from '../../model/companions';
import { labellerOf } from '../../model/facts/facts';
import type { Model } from '../../model/model';
import { modelOf, type Setup } from '../setup';
import { isInclude } from './include';
import type { StepKind } from './kind';
import { idleIfBlank, kindOf, stepSchema, type Step } from './list';

/** A step as it is carried out. `number` is that of the scenario's own step that it is, or is included by. */
export interface FlatStep {
  step: Step;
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

function asPartOf(measure: string, { step, kind }: FlatStep, scale: number): Omit<FlatStep, 'number'> {
  const scaled = scale === 1 ? step : kind.scaled?.(step, scale);
  const apply: typeof kind.apply = (frame, one, run) => {
    try {
      const after = kind.apply(frame, one, { ...run, warn: (message) => run.warn(`In “${measure}”: ${message}`) });
      return scaled ? after : partWay(frame, after, scale, modelOf(run.setup));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`In “${measure}”: ${error.message}`, { variable: error.culprit.variable });
    }
  };
  return { measure, step: scaled ?? step, kind: { ...kind, apply } };
}

const stepList = z.array(stepSchema);

/** A scenario's steps, with those of each scenario that it includes in that step's place. */
export function flattened(steps: readonly Step[]): FlatStep[] {
  return steps.flatMap((step, i): FlatStep[] => {
    if (!isInclude(step)) return [{ step, number: i + 1, kind: kindOf(step) }];
    if (step.off || step.scale === 0) return [];
    if (!step.steps) return [{ step, number: i + 1, kind: kindOf(step) }];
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

/** Where two measures of a package change the same thing, and where one is without the scenario that it is built on. */
export function clashesIn(steps: readonly Step[], setup: Setup): { step: number; message: string }[] {
  const active = steps.filter(isInclude).filter(({ off, scale }) => !off && scale !== 0);
  if (active.length === 0) return [];
  const lacking = active.flatMap((step) =>
    step.needs && active.every(({ include }) => include !== step.needs)
      ? {
          step: steps.indexOf(step) + 1,
          message: `“${step.include}” is built on “${step.needs}”, which is not in this package. Only its own steps count here.`,
        }
      : [],
  );
  const changes = flattened(steps).flatMap(({ step, kind, ...whose }) =>
    kind.changes(step, setup).flatMap((change) => (change.how === 'switched' ? [] : { ...whose, ...change })),
  );
  const label = labellerOf(setup.document);
  const named = ({ measure, number }: (typeof changes)[number]): string =>
    measure ? `“${measure}”` : `step ${number}`;
  const clashes = new Map<string, { step: number; message: string }>();
  for (const [i, later] of changes.entries()) {
    for (const earlier of changes.slice(0, i)) {
      const isPair =
        earlier.number !== later.number && (earlier.measure ?? later.measure) && earlier.name === later.name;
      const key = `${earlier.number} ${later.number}`;
      if (!isPair || clashes.has(key) || !later.periods.some((t) => earlier.periods.includes(t))) continue;
      const outcome =
        later.how === 'shifted'
          ? 'The second change comes on top of the first.'
          : `Where they overlap, only ${named(later)} counts.`;
      clashes.set(key, {
        step: later.number,
        message: `Both ${named(earlier)} and ${named(later)} change ${label(later.name)}. ${outcome}`,
      });
    }
  }
  return [...lacking, ...clashes.values()];
}
