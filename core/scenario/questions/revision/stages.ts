import { unlessRefused } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { ordinalAt } from '../../../data/period';
import { companionOf } from '../../../model/companions';
import { printEquation, printEquations } from '../../../model/equation';
import { sharedObservations } from '../../actuals';
import { differs } from '../../changes';
import type { ComparedScenario } from '../../comparison';
import type { Observation } from '../../observation';
import { modelOf, type Setup } from '../../setup';
import { solveChanges } from '../../solve-scenario';
import { takeOutturns } from '../../steps/observe/take';

export const parts = ['model', 'outturns', 'assumptions', 'judgement'] as const;

export type Part = (typeof parts)[number];

interface Stage {
  /** The variables, or the equations, in which it differs from the stage before. */
  members(before: Frame): string[];
  /** The stage's solution with the changes of some members, or of all. */
  solve(before: Frame, has: (member: string) => boolean): Frame;
}

const adjustments = new Set(['addFactor', 'fixValue', 'fixSwitch', 'shift', 'relativeShift']);

/** The way from an earlier forecast to a later one. Each stage changes the solution of the stage before. */
export function stagesBetween(
  against: ComparedScenario,
  scenario: ComparedScenario,
): { start: Frame; stages: Record<Part, Stage> } {
  const { setup, frame: final, observed = [] } = scenario;
  const { timeline } = final;
  const { window } = setup;
  const [model, oldModel] = [modelOf(setup), modelOf(against.setup)];
  const shared = sharedObservations(scenario, against);
  const [earlier, fresh] = [observed.slice(0, shared), observed.slice(shared).map((one) => ({ ...one, held: true }))];

  /** The equation that a variable is judgement on, if it is. */
  function judged(name: string): string | undefined {
    const companion = companionOf(model, name);
    return companion && adjustments.has(companion.kind) ? companion.owner : undefined;
  }
  const solved = (frame: Frame, held: readonly Observation[], on: Setup = setup): Frame =>
    solveChanges(on, frame, { scenario: scenario.name, observed: held, parent: frame }).frame;
  const cellsOf = (frame: Frame, name: string) => valuesOn(timeline, frame, name);
  type Cells = (name: string, t: number) => boolean;
  const differing = (frame: Frame, isTaken: Cells): string[] =>
    [...final.columns].flatMap(([name, values]) => {
      const old = cellsOf(frame, name);
      return old !== values && values.some((value, t) => isTaken(name, t) && differs(value, old[t])) ? name : [];
    });
  const taking = (frame: Frame, isTaken: Cells): Frame =>
    withColumns(
      frame,
      differing(frame, isTaken).map((name) => {
        const values = cellsOf(final, name);
        return [name, cellsOf(frame, name).map((old, t) => (isTaken(name, t) ? values[t] : old))];
      }),
    );

  const old = against.frame.timeline;
  const isCovered = (t: number): boolean =>
    ordinalAt(timeline, t) >= old.first && ordinalAt(timeline, t) < ordinalAt(old, old.length);
  const start = withColumns(
    final,
    Array.from(new Set([...final.columns.keys(), ...against.frame.columns.keys()]), (name) => {
      const [own, theirs, has] = [cellsOf(final, name), cellsOf(against.frame, name), against.frame.columns.has(name)];
      return [
        name,
        own === theirs ? own : own.map((value, t) => (has && isCovered(t) ? theirs[t] : judged(name) ? 0 : value)),
      ];
    }),
  );

  const isHistory: Cells = (_, t) => t < window.start;
  const assumed = new Set(model.exogenous.filter((name) => !judged(name)));
  const isAssumed: Cells = (name, t) => t > window.end || assumed.has(name) || !model.slots.has(name);
  const used = (name: string): boolean => model.slots.has(name);
  const rank = (name: string): number => Number(model.equations.has(name));
  const changedEquations = [...model.equations.values()].flatMap((equation) => {
    const was = oldModel === model ? equation : oldModel.equations.get(equation.variable);
    return was === equation || (was && printEquation(was) === printEquation(equation)) ? [] : equation.variable;
  });

  const stages: Record<Part, Stage> = {
    model: {
      members: () => changedEquations,
      solve(before, has) {
        if (changedEquations.every(has)) return solved(before, earlier);
        const equations = [...model.equations].flatMap(([name, own]) =>
          has(name) ? own : (oldModel.equations.get(name) ?? []),
        );
        return solved(before, earlier, {
          ...setup,
          document: { ...setup.document, equations: printEquations(equations) },
        });
      },
    },
    outturns: {
      members(before) {
        const names = [
          ...fresh.flatMap(({ outturns }) => Object.keys(outturns)),
          ...differing(before, isHistory)
            .filter(used)
            .map((name) => judged(name) ?? name),
        ];
        return [...new Set(names)].sort((a, b) => rank(a) - rank(b));
      },
      solve(before, has) {
        const held = [...earlier];
        let frame = before;
        for (const whole of fresh) {
          const observation = {
            ...whole,
            outturns: Object.fromEntries(Object.entries(whole.outturns).filter(([name]) => has(name))),
          };
          frame = takeOutturns(setup, frame, observation, held, { scenario: scenario.name }).frame;
          held.push(observation);
        }
        return solved(
          taking(frame, (name, t) => isHistory(name, t) && (!used(name) || has(judged(name) ?? name))),
          held,
        );
      },
    },
    assumptions: {
      members: (before) => differing(before, isAssumed).filter((name) => assumed.has(name)),
      solve: (before, has) =>
        solved(
          taking(before, (name, t) => isAssumed(name, t) && (!assumed.has(name) || has(name))),
          [...earlier, ...fresh],
        ),
    },
    judgement: {
      members: (before) => [...new Set(differing(before, () => true).flatMap((name) => judged(name) ?? []))],
      solve(before, has) {
        const own = new Set(model.exogenous.filter((name) => judged(name) && has(judged(name) ?? '')));
        return model.exogenous.every((name) => own.has(name) || assumed.has(name))
          ? final
          : solved(
              taking(before, (name) => own.has(name)),
              [...earlier, ...fresh],
            );
      },
    },
  };
  return { start, stages };
}

/** The solutions as a stage's members are brought in one after another. One that cannot be solved goes with the next. */
export function memberByMember(stage: Stage, before: Frame, after: Frame, progress: (share: number) => void) {
  const members = stage.members(before);
  let waiting: string[] = [];
  return members.flatMap((member, i) => {
    progress(i / members.length);
    const brought = new Set(members.slice(0, i + 1));
    const frame =
      i === members.length - 1 ? after : unlessRefused(() => stage.solve(before, (name) => brought.has(name)));
    const names = [...waiting, member];
    waiting = frame ? [] : names;
    return frame ? [{ names, frame }] : [];
  });
}
