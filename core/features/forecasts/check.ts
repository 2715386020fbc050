import { periodAt } from '../../data/period';
import { setupOf } from '../../scenario/setup';
import { unsolvedData } from '../../scenario/solve-scenario';
import { trackedSpan, worstEquations } from '../../scenario/questions/tracking/history';
import { spanOf, type PeriodChoice } from '../../scenario/periods';
import { askAll } from '../comparisons/show';
import { modelChore } from '../models/model-chore';

/** The model against its own data, over the periods asked for or the last in which it has history. */
export const checkChore = modelChore('check', async (document, request: PeriodChoice, context) => {
  const setup = setupOf(document);
  const { timeline } = document.data;
  const span = spanOf(request, timeline, trackedSpan(setup));
  const periods = { start: periodAt(timeline, span.start), end: periodAt(timeline, span.end) };
  const comparison = { document, against: { ...unsolvedData(setup), setup }, scenarios: [], window: setup.window };
  const { blocks } = await askAll({ tracking: { ...request, ...periods, type: 'tracking' } }, comparison, context);
  return { ...periods, blocks: [...blocks, ...worstEquations(setup, document, span)] };
});
