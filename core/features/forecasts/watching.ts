/** Data also reach a model while nobody looks: a data set that it follows is updated, or an estimate brings its own. */
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { extendType } from '../../engine/feature';
import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { solverNoise } from '../../scenario/new-data/solved-away';
import { rangeInWords } from '../../scenario/periods';
import { isModelBaseline, nextRound } from '../../scenario/rounds';
import { modelType } from '../models/item-type';
import { scenariosOf } from '../scenarios/create';
import { scenarioItem } from '../scenarios/source';
import { brought, ownData } from './brought';
import { previewChore } from './new-data';

/** An update stops at a new name, unit or base year that the model's corrections do not cover. */
export const guardedUpdate = extendType(modelType, (base) => ({
  async compute(item, session) {
    const { data } = item.spec;
    if (data === undefined) return base.compute?.(item, session);
    const input = brought({ id: item.id, data, choices: {} }, session.project);
    const { uncovered: doubts } = await session.work(previewChore, input, 'Reading the data');
    if (doubts.length === 0) return base.compute?.(item, session);
    throw new Refusal(
      `“${input.name}” was not taken. ${doubts.slice(0, 3).join(' ')} Correct it, or update “${item.name}” in the window to see its data first.`,
    );
  },
}));

/** The figures in a model's data that a forecast does not keep to. A model, and its own baseline, stand for its next round. */
export async function solvedAway(id: ItemId, session: Session) {
  const { project } = session;
  const scenario = project.item(id).type === modelType.name ? undefined : scenarioItem(project, id);
  const model = project.item(scenario?.spec.model ?? id, modelType);
  const forecast = scenario && !isModelBaseline(scenario) ? scenario : nextRound(scenariosOf(project, model.id));
  if (!forecast?.revision) return undefined;
  const data = model.spec.data ?? ownData;
  const input = brought({ id: forecast.id, data, choices: {} }, project);
  const found = (await session.work(previewChore, input, '')).series.flatMap(({ label = '', cells, solvedAway }) => {
    const away = cells.filter(
      ({ period, value, old }) => solvedAway.includes(period) && Math.abs(value - old) > solverNoise * Math.abs(old),
    );
    return away.length > 0 ? { label, periods: away.map(({ period }) => period) } : [];
  });
  if (found.length === 0) return undefined;
  const labels = found.map(({ label }) => `“${label}”`);
  const periods = rangeInWords([...new Set(found.flatMap((one) => one.periods))].sort());
  const source = data === ownData ? 'The model’s data have' : `“${input.name}” has`;
  const words = `${source} figures for ${listInWords(labels, 2)} in ${periods}, but “${forecast.name}” shows the model’s own in their place.`;
  return { words, forecast: forecast.id, data };
}
