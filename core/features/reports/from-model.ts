import { wildcardMatcher } from '../../model/wildcard';
import type { ItemId } from '../../project/item';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import { baselineOf, scenariosOf } from '../scenarios/create';
import { createReport } from './create';
import { readStoredReport } from './modelflow';
import type { ReportScenarios } from '../../report/parts';

/** ModelFlow's `scenarios`: names joined by "|", or wildcard patterns joined by blanks. The first is compared with. */
function scenariosMatching(pattern: string, scenarios: { id: ItemId; name: string }[]): ReportScenarios | undefined {
  const whole = pattern.includes('|') || scenarios.some(({ name }) => name === pattern);
  const matches = (whole ? pattern.split('|') : pattern.split(/\s+/)).flatMap((piece) => {
    const exact = scenarios.filter(({ name }) => name.toUpperCase() === piece.trim().toUpperCase());
    const fits = wildcardMatcher(piece.trim());
    return (exact.length > 0 ? exact : scenarios.filter(({ name }) => fits(name))).map(({ id }) => id);
  });
  const [against, ...others] = [...new Set(matches)].map((id) => ({ id }));
  return against && { against, scenarios: others };
}

/** Makes a report of each that came in the model's file. They show its last scenario against the baseline. */
export function adoptStoredReports(model: ItemId, session: Session): undefined {
  const { project } = session;
  const scenarios = scenariosOf(project, model);
  const baseline = baselineOf(project, model)?.id;
  if (baseline === undefined) return;
  const cast = {
    against: { id: baseline },
    scenarios: scenarios
      .filter(({ id }) => id !== baseline)
      .slice(-1)
      .map(({ id }) => ({ id })),
  };
  for (const [name, json] of project.content(project.item(model, modelType)).reports) {
    const parts = readStoredReport(json).map(({ part, scenarios: pattern }) => ({
      ...part,
      cast: scenariosMatching(pattern, scenarios),
    }));
    createReport(name, parts, cast, session);
  }
}
