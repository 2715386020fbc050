import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import { withColumns, type Frame } from '../../data/frame';
import type { ModelDocument } from '../../model/document';
import { onTimeline } from '../../model/frames';
import { changedPeriods } from '../../scenario/changes';
import { carriedOver } from '../../scenario/next-round';
import { setupOf, type Setup, type Solution } from '../../scenario/setup';
import { solveScenario, unsolvedData } from '../../scenario/solve-scenario';
import { comparedWith } from '../../scenario/steps/flatten';
import type { ChoreContext } from '../../engine/feature';
import type { ScenarioSource } from './source';
import type { ScenarioContent } from './spec';

interface Found extends Omit<Solution, 'name'>, ScenarioContent {
  setup: Setup;
  /** How long the solve took, if it was solved here and not read. */
  solveMs?: number;
}

export type ResolvedScenario = Found & Pick<ScenarioSource, 'id' | 'name' | 'colour' | 'dashed' | 'spec' | 'key'>;

/** Each scenario has a place for its kept solution and one for its latest trial, so a slider cannot fill the memory. */
const remembered = new RecentlyUsed<string, { key: string; found: Found }>(64);

/** A frame that has crossed threads has its own copy of every column. Most are the model's data. */
function sharingWith(data: Frame, frame: Frame): Frame {
  if (JSON.stringify(data.timeline) !== JSON.stringify(frame.timeline)) return frame;
  const same = [...data.columns].filter(
    ([name]) => frame.columns.has(name) && changedPeriods(frame, data, name).length === 0,
  );
  return withColumns(frame, same);
}

function read(source: ScenarioSource, kept: ScenarioContent, document: ModelDocument): Found {
  const setup = setupOf({ ...document, window: kept.window });
  return {
    ...kept,
    frame: sharingWith(setup.document.data, kept.frame),
    setup,
    solved: source.spec.stored === undefined,
  };
}

/** What a scenario starts from. Its steps may measure against any ancestor, of which the oldest is its baseline. */
export async function resolveParent(source: ScenarioSource, context: ChoreContext) {
  const ancestors: ScenarioSource[] = [];
  for (let one = source.parent; one; one = one.parent) ancestors.push(one);
  if (ancestors.length === 0) return undefined;
  const named = new Map<string, Frame>();
  for (const name of comparedWith(source.spec.steps)) {
    const ancestor = name === 'baseline' ? ancestors.at(-1) : ancestors.find((one) => one.name === name);
    if (!ancestor) throw new Refusal(`“${source.name}” measures an aim against “${name}”, which it is not built on.`);
    named.set(name, (await resolveScenario(ancestor, context)).frame);
  }
  const parent = { ...(await resolveScenario(ancestors[0], context)), named };
  if (!source.spec.forecast || ancestors[0].model === source.model) return parent;
  const carried = carriedOver(parent, await context.read(source.model));
  return { ...carried, window: carried.setup.window };
}

async function work(source: ScenarioSource, document: ModelDocument, context: ChoreContext): Promise<Found> {
  const { name, spec } = source;
  const parent = await resolveParent(source, context);
  const setup = parent ? setupOf({ ...document, window: parent.window }) : setupOf(document, spec);
  const start = parent ?? unsolvedData(setup);
  const { window } = setup;
  if (spec.stored !== undefined) {
    const stored = document.keptSolutions.get(spec.stored);
    if (!stored) throw new Refusal(`The model no longer holds the solution “${spec.stored}”.`);
    return {
      frame: withColumns(start.frame, onTimeline(stored, start.frame.timeline).columns),
      window,
      warnings: [],
      setup,
      solved: false,
    };
  }

  const began = performance.now();
  try {
    const { frame, log, warnings, moves, observed, dated, plans } = solveScenario(
      setup,
      start,
      { name, steps: spec.steps, forecast: spec.forecast },
      context.progress,
    );
    const solveMs = performance.now() - began;
    return {
      frame,
      window,
      log: { method: log.method, iterations: log.iterations },
      warnings,
      moves,
      observed,
      dated,
      plans,
      setup,
      solved: true,
      solveMs,
    };
  } catch (error) {
    // The window marks the step that is at fault, so it must know whose step that is.
    throw error instanceof Refusal
      ? new Refusal(error.message, { ...error.culprit, field: `scenario.${source.id}` })
      : error;
  }
}

/** A scenario's solution, in a worker: read if it is kept, and otherwise solved. */
export async function resolveScenario(source: ScenarioSource, context: ChoreContext): Promise<ResolvedScenario> {
  const place = `${source.id} ${source.kept ?? 'trial'}`;
  let entry = remembered.get(place);
  if (entry?.key !== source.key) {
    const document = await context.read(source.model);
    const found = source.kept
      ? read(source, await context.read(source.kept), document)
      : await work(source, document, context);
    entry = remembered.set(place, { key: source.key, found });
  }
  const { id, name, colour, dashed, spec, key } = source;
  return { ...entry.found, id, name, colour, dashed, spec, key };
}
