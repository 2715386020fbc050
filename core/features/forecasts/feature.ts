import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { defineChore, defineFeature, handler, itemId as id, revisionId } from '../../engine/feature';
import type { ModelDocument } from '../../model/document';
import type { Stored } from '../../project/item';
import { shockResponses, standardShocksSchema, type StandardShocks } from '../../scenario/standard-shocks';
import { modelType } from '../models/item-type';
import { stepsInFull } from '../scenarios/included';
import { scenarioItem } from '../scenarios/source';
import { newDataFields } from './brought';
import { checkChore } from './check';
import { newDataChores, preview, startRound, takeIntoModel, takeOutturns } from './new-data';
import { guardedUpdate, solvedAway } from './watching';
import { makeBaseline, publish } from './publish';

interface Shocked {
  revisions: { name: string; model: Stored<ModelDocument> }[];
  shocks: StandardShocks;
  variables: string;
}

const responsesChore = defineChore(
  'forecasts.responses',
  async ({ revisions, shocks, variables }: Shocked, context) => {
    const read = await Promise.all(
      revisions.map(async ({ name, model }) => ({ name, document: await context.read(model) })),
    );
    return shockResponses(read, shocks, variables, context.progress);
  },
);

/** The forecast round: new data, publishing and the baseline; and the checks of a model. */
export const forecasts = defineFeature({
  chores: [...newDataChores, responsesChore, checkChore],
  extensions: [guardedUpdate],
  handlers: {
    preview: handler(newDataFields, preview),
    takeOutturns: handler({ ...newDataFields, splice: z.boolean().default(true) }, takeOutturns),
    takeIntoModel: handler(newDataFields, takeIntoModel),
    solvedAway: handler({ id }, ({ id }, session) => solvedAway(id, session)),

    /** A round without new data. */
    start: handler({ id }, ({ id }, session) => startRound(id, [], session)),

    publish: handler(
      { id, name: z.string().trim().min(1), date: z.iso.date(), move: z.boolean().default(true) },
      async ({ id, move, ...fields }, session) => {
        const published = await publish(id, fields, session.stage(0, 0.2));
        return { id: published, moved: await makeBaseline(published, move, session.stage(0.2, 1)) };
      },
    ),

    makeBaseline: handler({ id, move: z.boolean().default(true) }, ({ id, move }, session) =>
      makeBaseline(id, move, session),
    ),

    /** A scenario's steps, to be kept with its model as a standard shock. */
    asShock: handler({ id }, ({ id }, { project }) => {
      const { name, spec } = scenarioItem(project, id);
      return { name, steps: stepsInFull(project, spec) };
    }),

    /** How the model follows its own data. */
    tracking: handler({ model: id, request: z.looseObject({}) }, ({ model, request }, session) =>
      session.work(
        checkChore,
        { model: session.project.stored(session.project.item(model, modelType)), input: request },
        'Forecasting the past',
      ),
    ),

    responses: handler(
      { model: id, shocks: standardShocksSchema, variables: z.string(), against: revisionId.optional() },
      ({ model, against, ...asked }, session) => {
        const { project } = session;
        const item = project.item(model, modelType);
        const earlier = project.revisions(item).find((revision) => revision.id === against);
        if (against !== undefined && !earlier) throw new Refusal(`“${item.name}” has no such revision.`);
        const revisions = [
          { name: 'Now', model: project.stored(item) },
          ...(earlier ? [{ name: `Revision ${earlier.number}`, model: earlier.content }] : []),
        ];
        return session.work(responsesChore, { revisions, ...asked }, 'Trying the standard shocks');
      },
    ),
  },
});
