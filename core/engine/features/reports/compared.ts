import type { ItemId } from '../../../project/item';
import { displayFrom, type Display } from '../../../scenario/display';
import type { OpenProject } from '../../open-project';
import { comparisonType } from '../comparisons/item-type';
import { lineageOf } from '../scenarios/source';
import type { ReportCast } from './spec';

/** What a comparison, or a scenario's own workspace, compares and how. Other items compare nothing. */
export function comparedIn(id: ItemId, project: OpenProject): { cast: ReportCast; display: Display } | undefined {
  const { type, view } = project.item(id);
  if (type === comparisonType.name) {
    const { against, scenarios, display } = project.item(id, comparisonType).spec;
    return { cast: { against, scenarios }, display };
  }
  if (type !== 'scenario') return undefined;
  const baseline = lineageOf(project, id).at(-1)?.id ?? id;
  const chosen = project.list().find((item) => item.id === view.against);
  return {
    cast: { against: { id: chosen?.id ?? baseline }, scenarios: baseline === id ? [] : [{ id }] },
    display: displayFrom(view.display),
  };
}
