import { z } from 'zod';
import { itemId } from '../../common/ids';
import { Refusal } from '../../common/refusal';
import { defineStep, numberInWords, stepObject } from './kind';

const schema = stepObject({
  /** In a job a scenario's name, and in a project its id. */
  include: z.union([z.string(), itemId]),
  scale: z.number().default(1),
  off: z.boolean().optional(),
  /** That scenario's own steps. They are filled in before the solve, unless they are given. */
  steps: z.array(z.unknown()).optional(),
  /** The scenario that it is built on, where that is not under this one too. */
  needs: z.string().optional(),
  /** That scenario's, for the scorecard. */
  colour: z.int().min(0).optional(),
});

export type IncludeStep = z.output<typeof schema>;

const nameOf = (step: IncludeStep): string => (typeof step.include === 'string' ? step.include : 'A deleted scenario');

/** Another scenario's steps as one measure of a package. `flattened` puts them in its place. */
export const include = defineStep({
  key: 'include',
  schema,
  label: 'Include a scenario',
  hint: 'Make a package of measures, which follows them when they change',
  blank: () => ({ include: '' }),
  isBlank: (step) => step.include === '',
  inWords(step) {
    const size =
      step.scale === 1 ? '' : ` at ${numberInWords(Number((100 * step.scale).toPrecision(12)))}% of its size`;
    return `“${nameOf(step)}”${size}${step.off ? ', switched off' : ''}`;
  },
  values: (step) => (step.off ? [] : [{ label: `Scale of “${nameOf(step)}”`, value: step.scale, operator: '*' }]),
  withValue: (step, scale) => ({ ...step, scale }),
  scaled: (step, factor) => ({ ...step, scale: step.scale * factor }),
  changes: () => [],
  apply(_, step) {
    throw new Refusal(`There is no scenario "${step.include}" to include. It must come before this one.`);
  },
});

export const isInclude = (step: object): step is IncludeStep => 'include' in step;

export interface Included {
  name: string;
  steps: unknown[];
  needs?: string;
  colour?: number;
}

/** Steps in which each included scenario that `find` knows has its name and its steps. */
export function withIncluded<Step extends object>(
  steps: readonly Step[],
  find: (reference: string | number) => Included | undefined,
): Step[] {
  return steps.map((step) => {
    const found = isInclude(step) && !step.steps && step.include !== '' ? find(step.include) : undefined;
    return found
      ? { ...step, include: found.name, steps: found.steps, needs: found.needs, colour: found.colour }
      : step;
  });
}

export const includedIds = (steps: readonly object[]): number[] =>
  steps.flatMap((step) => (isInclude(step) && typeof step.include === 'number' ? step.include : []));

/** A job's scenarios, whose names differ. Each that includes an earlier one gets that one's steps. */
export function withIncludedByName<One extends { name: string; parent: string; steps: object[] }>(
  scenarios: readonly One[],
): One[] {
  const known = new Map<string | number, One>();
  return scenarios.map((scenario) => {
    const under = new Set(['baseline', 'data', scenario.parent]);
    for (const name of under) under.add(known.get(name)?.parent ?? name);
    const steps = withIncluded(scenario.steps, (name) => {
      const found = known.get(name);
      return found && { ...found, needs: under.has(found.parent) ? undefined : found.parent };
    });
    known.set(scenario.name, { ...scenario, steps });
    return { ...scenario, steps };
  });
}
