import { z } from 'zod';
import { Refusal, unlessRefused } from '../../common/refusal';
import { periodAt, periodsOf } from '../../data/period';
import { seriesResult } from '../../job/results';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { valuesOn } from '../../data/frame';
import { outturnsOn } from '../../scenario/actuals';
import { displayFrom } from '../../scenario/display';
import { currentBaseline } from '../../scenario/rounds';
import { withSliderAt } from '../../scenario/steps/sliders';
import { stepSchema } from '../../scenario/steps/list';
import { defineChore, defineFeature, handler, itemId } from '../../engine/feature';
import { keepItem } from '../../engine/refresh';
import { editingHandlers } from '../models/editing';
import { createScenario, ensureBaseline, freeColour, scenariosOf } from './create';
import { scenarioType, solveChore } from './item-type';
import { modelHooks } from './model-hooks';
import { rebase } from './rebase';
import { resolveScenario } from './resolve';
import { lineageOf, scenarioItem, sourceOf, type ScenarioSource } from './source';
import { slidersIn } from './sliders';
import { sliderValueSchema } from './spec';

const id = itemId;

const seriesChore = defineChore(
  'scenarios.series',
  async ({ source, name }: { source: ScenarioSource; name: string }, context) => {
    const { frame } = await resolveScenario(source, context);
    return seriesResult(periodsOf(frame.timeline), valuesOn(frame.timeline, frame, name));
  },
);

const periodsChore = defineChore('scenarios.periods', async ({ model, spec, kept }: ScenarioSource, context) => {
  const document = await context.read(model);
  const { timeline } = document.data;
  // The solve reports a bad window. The forms still need their periods, so that it can be put right.
  const window = unlessRefused(() => windowOf(document, spec)) ?? { start: 0, end: timeline.length - 1 };
  const outturns = outturnsOn(timeline, kept && spec.forecast ? (await context.read(kept)).observed : []);
  const solved = [...outturns].filter(([name]) => compileModel(document.equations).equations.has(name));
  const next = solved.reduce((first, [, cells]) => Math.max(first, Math.max(...cells.keys()) + 1), window.start);
  return {
    /** The first period after the outturns, where a new step starts. */
    forecastStart: periodAt(timeline, Math.min(next, window.end)),
    periods: periodsOf(timeline),
    start: periodAt(timeline, window.start),
    end: periodAt(timeline, window.end),
    /** Whether people in the model look ahead, so that it matters when they learn of a step. */
    hasLeads: !!unlessRefused(() => compileModel(document.equations).maxLead),
  };
});

export const scenarios = defineFeature({
  types: [scenarioType],
  hooks: modelHooks,
  chores: [solveChore, seriesChore, periodsChore],
  handlers: {
    /** The forecast that new scenarios start from. */
    baselineOf: handler(
      { model: id },
      ({ model }, session) =>
        currentBaseline(scenariosOf(session.project, model))?.id ?? ensureBaseline(model, session),
    ),

    rebase: handler({ ids: z.array(id), parent: id }, ({ ids, parent }, session) => rebase(ids, parent, session)),

    /** A new scenario on top of another. */
    branch: handler(
      { parent: id, name: z.string().default('New scenario'), steps: z.array(stepSchema).default([]) },
      createScenario,
    ),

    duplicate: handler({ id }, ({ id }, session) => {
      const { name, spec, locked } = scenarioItem(session.project, id);
      if (locked) throw new Refusal(locked);
      const colour = freeColour(session.project, spec.model);
      return session.edit(`Duplicate “${name}”`, (editor) => {
        const copy = editor.duplicate(id);
        editor.update(copy, { view: { colour } });
        return copy;
      });
    }),

    /** Keeps one point of a sweep, or a slider's position, as a scenario beside the one that was varied. */
    keepPoint: handler({ moved: sliderValueSchema, name: z.string() }, async ({ moved, name }, session) => {
      const { spec, view } = scenarioItem(session.project, moved.scenario);
      const steps = withSliderAt(spec.steps, moved, moved.value);
      const display = { ...displayFrom(view.display), sweep: undefined };
      const made = createScenario({ parent: spec.parent ?? moved.scenario, name, steps, display }, session);
      await keepItem(made, session);
      return made;
    }),

    /** The periods of the data, and those that the scenario solves. */
    periods: handler({ id }, ({ id }, session) => {
      const { project } = session;
      const base =
        lineageOf(project, id).find(({ spec }) => spec.forecast || spec.parent === undefined) ??
        scenarioItem(project, id);
      return session.work(periodsChore, { ...sourceOf(project, base.id), kept: base.revision?.content }, '');
    }),

    /** Changes the periods that a baseline's model solves, and solves the baseline for them. */
    solveFor: handler({ id, start: z.string(), end: z.string() }, async ({ id, ...window }, session) => {
      const { model } = scenarioItem(session.project, id).spec;
      await editingHandlers.configure.run({ id: model, window }, session.stage(0, 0.2));
      await keepItem(id, session.stage(0.2, 1));
    }),

    /** One variable's values, for a form to start from. */
    series: handler({ id, name: z.string() }, ({ id, name }, session) =>
      session.work(seriesChore, { source: sourceOf(session.project, id), name }, ''),
    ),

    /** The numbers in these scenarios' steps that a slider can turn. */
    sliders: handler({ ids: z.array(id) }, ({ ids }, { project }) => slidersIn(ids, project)),
  },
});
