import type { ItemId } from '../../project/item';
import type { Display } from '../../scenario/display';
import type { OpenProject } from '../../engine/open-project';
import { comparisonType } from '../comparisons/item-type';
import { comparisonOf } from '../scenarios/source';
import type { ReportCast } from './spec';

/** What a comparison, or a scenario's own workspace, compares and how. Other items compare nothing. */
export function comparedIn(id: ItemId, project: OpenProject): { cast: ReportCast; display: Display } | undefined {
  const { type } = project.item(id);
  if (type !== comparisonType.name && type !== 'scenario') return undefined;
  const { display, ...cast } = type === 'scenario' ? comparisonOf(project, id) : project.item(id, comparisonType).spec;
  return { cast, display };
}
