import type { ItemId } from '../../project/item';
import type { Session } from '../../engine/session';
import { reportType } from './item-types';
import { numbered, type NewPart, type ReportScenarios } from '../../report/parts';

export function createReport(
  name: string,
  parts: NewPart[],
  cast: ReportScenarios | undefined,
  session: Session,
): ItemId {
  const spec = { cast, parts: parts.map(numbered), provenance: true };
  return session.add(reportType, { name, spec });
}
