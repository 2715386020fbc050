import { onHook } from '../../engine/feature';
import { modelExported, modelImported, solvedBaseline, windowChanged } from '../models/hooks';
import { baselineOf, ensureBaseline } from './create';
import { scenariosForFile } from './for-file';
import { solutionOf } from './item-type';

export const modelHooks = [
  onHook(modelImported, ensureBaseline),
  onHook(modelExported, scenariosForFile),
  onHook(solvedBaseline, (model, session) => {
    const baseline = baselineOf(session.project, model);
    return baseline && solutionOf(baseline.id, session);
  }),
  // A baseline may have periods of its own, which would hide the model's.
  onHook(windowChanged, (model, editor, { project }) => {
    const baseline = baselineOf(project, model);
    if (!baseline) return;
    const { start, end, ...spec } = baseline.spec;
    if (start ?? end) editor.update(baseline.id, { spec });
  }),
];
