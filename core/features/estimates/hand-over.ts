import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { referenceTo } from '../../data/reference';
import { handedSchema, handOver, takenBack, timeColumn } from '../../estimation/equation/hand-over';
import { selectionSchema } from '../../estimation/selection/job';
import { handler, itemId } from '../../engine/feature';
import { dataType } from '../data/item-type';
import { dataSetOf } from '../data/spec';
import { estimatorOf } from '../kinds';
import { modelType, storedModel } from '../models/item-type';
import { modelChore } from '../models/model-chore';
import { changeFields, type Change } from './in-model';
import { estimateType } from './item-type';
import { freshResult } from './results';

export const handOverChore = modelChore('handOver', (document, { variable, specification }: Change) =>
  handOver(document, variable, specification),
);

const searches = {
  reduction: { name: 'Selection for', job: { reduction: {} } },
  saturation: { name: 'Breaks in', job: { saturation: { indicators: ['step', 'impulse'] } } },
};

/** A view holds no ids, so the model goes by its name. */
const viewSchema = z.object({ handed: handedSchema.extend({ model: z.string() }) });

export const handOverHandlers = {
  /** Makes a data set of an equation's terms, and an estimate that searches them. */
  handOver: handler(
    { model: itemId, ...changeFields, search: z.enum(['reduction', 'saturation']) },
    async ({ model, search, ...input }, session) => {
      const { project } = session;
      const given = { model: storedModel(project, model), input };
      const { table, formula, handed } = await session.work(handOverChore, given, 'Working out the terms');
      const name = `${searches[search].name} ${input.variable}`;
      return session.edit(`Add “${name}”`, (editor) => {
        const terms = { name: `Terms of ${input.variable}`, spec: {}, content: dataSetOf(table) };
        const data = referenceTo(editor.create(dataType, terms));
        const job = { kind: 'selection', data, time: timeColumn, formula, ...searches[search].job };
        const view = { handed: { ...handed, model: project.item(model).name } };
        return editor.create(estimateType, { name, spec: { job }, view });
      });
    },
  ),

  /** The model's equation as the search would have it. Nothing is changed. */
  takeBack: handler({ id: itemId }, async ({ id }, session) => {
    const { project } = session;
    const { name, spec, view } = project.item(id, estimateType);
    const handed = viewSchema.safeParse(view).data?.handed;
    if (!handed) throw new Refusal(`“${name}” did not come from a model.`);
    const job = selectionSchema.safeParse(spec.job).data;
    const result = job && estimatorOf(job)?.breaks?.(await freshResult(spec.job, session));
    if (!job || !result) throw new Refusal('Only the method that received the equation from the model can return it.');
    const models = project.list(modelType);
    const model =
      models.findLast((one) => one.name === handed.model) ??
      models.findLast((one) => project.content(one).data.columns.has(handed.variable));
    if (!model) throw new Refusal(`The project no longer has the model “${handed.model}”.`);
    return { model: model.id, variable: handed.variable, specification: takenBack(handed, job, result) };
  }),
};
