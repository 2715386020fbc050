import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import { draftBriefing } from '../../report/briefing';
import type { Display } from '../../scenario/display';
import { defineChore } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { createReport } from './create';
import { fillParts } from './fill';
import { comparedIn, keepTrial } from './sources';
import { numbered } from '../../report/parts';

export const briefingChore = defineChore(
  'reports.briefing',
  async (input: { source: ComparisonSource; display: Display }, context) =>
    draftBriefing(await resolveComparison(input.source, context), input.display),
);

/** A first draft from a comparison or a scenario: assumptions, headline effects, charts, and why. */
export async function makeBriefing(from: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  await keepTrial(from, session);
  const { name } = project.item(from);
  const compared = comparedIn(from, project);
  const source = compared && comparisonSourceOf(project, compared.cast);
  if (!compared || !source?.scenarios.length)
    throw new Refusal(`“${name}” compares no scenario with another. Choose one first.`);
  const parts = await session.work(briefingChore, { source, display: compared.display }, 'Drafting the briefing');

  // Variables that no equation explains have no "why", and a draft should open without a hole.
  const [why] = await fillParts(parts.slice(-1).map(numbered), compared.cast, session);
  return createReport(`Briefing: ${name}`, why.error ? parts.slice(0, -2) : parts, compared.cast, session);
}
