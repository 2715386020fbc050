import { isDeepStrictEqual } from 'node:util';
import { safeInFileName } from '../../common/file-names';
import { freeName } from '../../common/first-free';
import type { Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { defineChore } from '../../engine/feature';
import type { WrittenFile } from '../../export/write/write-blocks';
import { writePcim } from '../../formats/model-file';
import { onTimeline } from '../../model/frames';
import { leadOf } from '../../scenario/comparison';
import type { Display } from '../../scenario/display';
import { variablesOf } from '../../scenario/indicator';
import { modelOf } from '../../scenario/setup';
import { requestsOf, tabNames } from '../../scenario/tabs';
import { resolveScenario } from '../scenarios/resolve';
import type { ScenarioSource } from '../scenarios/source';
import { resolveComparison, type ComparisonSource } from './source';

/** A job that asks what the tabs ask, and beside it the model. A result that its steps no longer give goes into the model. */
export const jobExportChore = defineChore(
  'comparisons.exportJob',
  async (input: { source: ComparisonSource; display: Display; fileName: string }, context): Promise<WrittenFile[]> => {
    const { source, display, fileName } = input;
    const comparison = await resolveComparison(source, context);
    const {
      setup,
      window,
      frame: { timeline },
    } = leadOf(comparison);
    const names = new Map<string, string>();
    const [scenarios, keptSolutions]: [object[], Map<string, Frame>] = [[], new Map()];

    async function add(one: ScenarioSource): Promise<string> {
      const key = `${one.id} ${one.key}`;
      const known = names.get(key);
      if (known) return known;
      const solution = await resolveScenario(one, context);
      const isSolvedAlike = one.model === leadOf(source).model && isDeepStrictEqual(solution.window, window);
      // A forecast keeps to the outturns of rounds before it, which a kept solution does not hold.
      const hasSteps =
        isSolvedAlike &&
        one.spec.stored === undefined &&
        !one.spec.forecast &&
        (one.parent || one.spec.parent === undefined);
      const parent = hasSteps && one.parent ? await add(one.parent) : 'data';
      const name = freeName(one.name, (taken) => ['baseline', 'data', ...names.values()].includes(taken));
      if (hasSteps) scenarios.push({ name, parent, steps: one.spec.steps });
      else keptSolutions.set(name, onTimeline(solution.frame, timeline));
      names.set(key, name);
      return name;
    }

    const against = await add(source.against);
    for (const [i, one] of source.scenarios.entries()) comparison.scenarios[i].name = await add(one);
    const bases: [string, string][] = [];
    for (const one of source.scenarios) if (one.base) bases.push([await add(one), await add(one.base)]);
    const canExplain = variablesOf(display.variables, comparison).some((name) => modelOf(setup).equations.has(name));
    const requests = Object.entries(
      requestsOf(
        tabNames.filter((tab) => tab !== 'why' || canExplain),
        display,
        comparison,
      ),
    );
    const about = {
      against,
      scenarios: comparison.scenarios.map(({ name }) => name),
      againstEach: bases.length > 0 ? Object.fromEntries(bases) : undefined,
      note: source.note,
    };
    const outputs = Object.fromEntries(requests.map(([id, request]) => [id, { ...about, ...request }]));
    const model = `${safeInFileName(fileName.replace(/\.json$/i, ''))}.pcim`;
    const [start, end] = [window.start, window.end].map((t) => periodAt(timeline, t));
    const job = { kind: 'simulation', model, start, end, scenarios, outputs };
    const { equations, data, solver } = setup.document;
    return [
      { name: fileName, bytes: new TextEncoder().encode(`${JSON.stringify(job, null, 2)}\n`) },
      { name: model, bytes: writePcim({ ...comparison.document, equations, data, window, solver, keptSolutions }) },
    ];
  },
);
