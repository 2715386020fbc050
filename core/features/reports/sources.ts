import type { ItemId } from '../../project/item';
import type { ReportScenarios } from '../../report/parts';
import type { Display } from '../../scenario/display';
import type { OpenProject } from '../../engine/open-project';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';
import { comparisonType } from '../comparisons/item-type';
import { comparisonOf } from '../scenarios/source';

/** What a comparison, or a scenario's own workspace, compares and how. Other items compare nothing. */
export function comparedIn(id: ItemId, project: OpenProject): { cast: ReportScenarios; display: Display } | undefined {
  const { type } = project.item(id);
  if (type !== comparisonType.name && type !== 'scenario') return undefined;
  const { display, ...cast } = type === 'scenario' ? comparisonOf(project, id) : project.item(id, comparisonType).spec;
  return { cast, display };
}

/** A report shows what is kept, so a trial that the user wants in one is kept first. Says whether it was one. */
export async function keepTrial(id: ItemId, session: Session): Promise<boolean> {
  const { state } = session.project.item(id);
  const isTrial = state === 'draft' || state === 'edited';
  if (isTrial) await keepItem(id, session);
  return isTrial;
}
