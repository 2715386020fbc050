import type { ItemId } from '../../project/item';
import type { Session } from '../../engine/session';
import { reportType } from './item-types';
import { numbered, type Framing, type NewPart, type ReportScenarios } from '../../report/parts';

export function createReport(
  name: string,
  parts: NewPart[],
  cast: ReportScenarios | undefined,
  session: Session,
  framing: Framing = {},
): ItemId {
  const spec = { naturalEffects: true, ...framing, cast, parts: parts.map(numbered), provenance: true };
  return session.edit(`Add “${name}”`, (editor) => editor.create(reportType, { name, spec }));
}
