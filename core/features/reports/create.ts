import type { Session } from '../../engine/session';
import type { ItemId } from '../../project/item';
import { numbered, type Framing, type NewPart, type ReportScenarios } from '../../report/parts';
import { reportType } from './item-types';

export function createReport(
  name: string,
  parts: NewPart[],
  cast: ReportScenarios | undefined,
  session: Session,
  framing: Framing = {},
): ItemId {
  const spec = { naturalEffects: true, ...framing, cast, parts: parts.map(numbered), provenance: true };
  return session.add(reportType, { name, spec });
}
