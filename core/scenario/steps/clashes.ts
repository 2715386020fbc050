import { labellerOf } from '../../model/facts/facts';
import type { Setup } from '../setup';
import { flattened, type FlatStep } from './flatten';
import { isInclude } from './include';
import type { Step } from './list';
import { accepting, type Remedy } from './remedy';

interface Clash {
  step: number;
  message: string;
  remedies: Remedy[];
}

type Whose = Pick<FlatStep, 'measure' | 'number'>;

const named = ({ measure, number }: Whose): string => (measure ? `“${measure}”` : `step ${number}`);

const leavingOut = (one: Whose): Remedy =>
  one.measure
    ? { label: `Switch off ${named(one)}`, step: one.number, change: { off: true } }
    : { label: `Remove ${named(one)}`, step: one.number, steps: [] };

/** Where two measures of a package change the same thing, and where one is without the scenario that it is built on. */
export function clashesIn(steps: readonly Step[], setup: Setup): Clash[] {
  const active = steps.filter(isInclude).filter(({ off, scale }) => !off && scale !== 0);
  if (active.length === 0) return [];
  const lacking = active.flatMap(({ needs, include }, i): Clash[] => {
    if (!needs || active.some((other) => other.include === needs)) return [];
    const idle = steps.findIndex((other) => isInclude(other) && other.include === needs) + 1;
    const adding = idle
      ? { label: `Switch on “${needs}”`, step: idle, change: { off: undefined, scale: 1 } }
      : { label: `Include “${needs}” too`, before: [{ include: needs }] };
    return [
      {
        step: steps.indexOf(active[i]) + 1,
        message: `“${include}” is built on “${needs}”, which is not in this package. Only its own steps count here.`,
        remedies: [adding, accepting('Go without it')],
      },
    ];
  });
  const changes = flattened(steps).flatMap(({ step, kind, measure, number }) =>
    kind.changes(step, setup).flatMap((change) => (change.how === 'switched' ? [] : { measure, number, ...change })),
  );
  const label = labellerOf(setup.document);
  const clashes = new Map<string, Clash>();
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
        remedies: [leavingOut(earlier), leavingOut(later), accepting('Keep both')],
      });
    }
  }
  return [...lacking, ...clashes.values()];
}
