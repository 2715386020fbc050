import { defineChore } from '../../engine/feature';
import { keepIfPossible } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { datatypes } from '../../scenario/datatypes';
import { displayFrom } from '../../scenario/display';
import { outturnStep, spliceable } from '../../scenario/new-data/as-step';
import { correctedTable } from '../../scenario/new-data/corrections';
import { correctionsOf, uncoveredIn } from '../../scenario/new-data/preview';
import { kindOf, stepSchema, type WrittenStep } from '../../scenario/steps/list';
import { Refusal } from '../../common/refusal';
import { editingHandlers } from '../models/editing';
import { modelChore } from '../models/model-chore';
import { renewed, withData } from '../models/renewed';
import { revise } from '../models/revise';
import { freeColour } from '../scenarios/create';
import { scenarioType } from '../scenarios/item-type';
import { scenarioItem } from '../scenarios/source';
import { brought, previewed, type Brought, type NewData } from './brought';

export const previewChore = defineChore('forecasts.preview', async (input: Brought, context) => {
  const { series, table, setup, document } = await previewed(input, context);
  return {
    series,
    uncovered: input.standing ? uncoveredIn(series, input.standing) : [],
    isSolved: !!setup,
    spliced: setup ? spliceable(series, setup, document) : [],
    warnings: table.warnings,
  };
});

const stepChore = defineChore('forecasts.outturns', async (input: Brought & { splice: boolean }, context) => {
  const { series, setup, document } = await previewed(input, context);
  if (!setup) throw new Refusal('Outturns go to a forecast, and this model has none yet.');
  return outturnStep(series, setup, input.splice ? spliceable(series, setup, document) : [], input.name);
});

const modelDataChore = modelChore('newData', async (document, input: Brought, context) => {
  const { series, table, rest } = await previewed(input, context, document);
  return renewed({ document: withData(rest, correctedTable(table, correctionsOf(series))), warnings: [] });
});

export const newDataChores = [previewChore, stepChore, modelDataChore];

export const preview = (asked: NewData, session: Session) =>
  session.work(previewChore, brought(asked, session.project), 'Reading the data');

/** A round that follows a forecast, as a draft. */
export function startRound(parent: ItemId, steps: WrittenStep[], session: Session): ItemId {
  const { spec, view } = scenarioItem(session.project, parent);
  const { variables, labels } = displayFrom(view.display);
  return session.add(scenarioType, {
    name: 'New forecast',
    spec: { model: spec.model, parent, forecast: true, steps: steps.map((step) => stepSchema.parse(step)) },
    view: {
      colour: freeColour(session.project, spec.model),
      display: { variables, labels, datatype: datatypes.outlook },
    },
  });
}

/** Adds outturns to a round that is under way, after those that it has, or starts a round with them. */
export async function takeOutturns(
  { splice, ...asked }: NewData & { splice: boolean },
  session: Session,
): Promise<ItemId> {
  const input = brought(asked, session.project);
  const step = stepSchema.parse(await session.work(stepChore, { ...input, splice }, 'Reading the data'));
  const { spec, locked, state } = scenarioItem(session.project, asked.id);
  if (locked || !spec.forecast) {
    const id = startRound(asked.id, [step], session);
    await keepIfPossible(id, session);
    return id;
  }
  const steps = spec.steps.toSpliced(spec.steps.findLastIndex((other) => kindOf(other) === kindOf(step)) + 1, 0, step);
  session.edit(`Take outturns from ${input.name}`, (editor) => editor.update(asked.id, { spec: { ...spec, steps } }));
  if (state !== 'edited') await keepIfPossible(asked.id, session);
  return asked.id;
}

/** Lays the data over a model's own, with the preview's corrections. A data set is followed with them from then on. */
export async function takeIntoModel(asked: NewData, session: Session): Promise<{ warnings: string[] }> {
  const { id, data } = asked;
  const input = brought(asked, session.project);
  if (typeof data !== 'number') return revise(id, modelDataChore, input, () => `Take data from ${input.name}`, session);
  const corrections = correctionsOf((await preview(asked, session)).series);
  await editingHandlers.linkData.run({ id, data, corrections }, session);
  return { warnings: [] };
}
