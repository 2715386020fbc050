import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { sideBySideTable } from '../../estimation/present/coefficients';
import { differingSettings } from '../../estimation/present/settings';
import { termsInWords, type EquationSummary } from '../../estimation/present/summary';
import type { Block, TableBlock } from '../../blocks/blocks';
import { defineItemType, itemId } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { estimatorOf } from '../kinds';
import { estimateType } from './item-type';
import { shownResult, type Estimate } from './results';
import { settingsOf } from './settings';

export const sideBySideSpec = z.object({ estimates: z.array(itemId), showBreaks: z.boolean().default(true) });

export type SideBySideSpec = z.infer<typeof sideBySideSpec>;

export function equationsTable(equations: (EquationSummary & { label: string })[], showBreaks = true): TableBlock {
  const breaks = new Map(equations.flatMap((equation) => [...equation.breaks]));
  return sideBySideTable('side-by-side', equations, {
    hide: (term) => !showBreaks && breaks.has(term),
    labelOf: termsInWords(equations),
    foot: showBreaks || breaks.size === 0 ? undefined : 'Breaks are estimated but not shown.',
  });
}

/** Among several estimates, a refusal must say whose it is. */
async function columnOf(item: Estimate, session: Session) {
  const { job } = item.revision?.spec ?? item.spec;
  try {
    const settings = settingsOf(job, session.project);
    const result = await shownResult(item, job, session);
    return { label: item.name, settings, summaries: estimatorOf(job)?.summary(result) ?? [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`“${item.name}” cannot be estimated as it stands. Finish it, or leave it out. ${error.message}`);
  }
}

export async function sideBySideBlocks({ estimates, showBreaks }: SideBySideSpec, session: Session): Promise<Block[]> {
  const columns = [];
  for (const id of estimates) columns.push(await columnOf(session.project.item(id, estimateType), session));
  const differing = differingSettings(columns.map(({ settings }) => settings));
  const equations = columns.flatMap(({ label, summaries }, place) =>
    summaries.map((summary) => ({ ...summary, label, statistics: [...summary.statistics, ...differing[place]] })),
  );
  return equations.length > 0 ? [{ ...equationsTable(equations, showBreaks), title: 'Estimated coefficients' }] : [];
}

/** Several estimates in one table. It keeps nothing of its own, and shows them as they were last kept. */
export const sideBySideType = defineItemType({
  name: 'estimate-table',
  spec: sideBySideSpec,
  inputs: (spec) => spec.estimates,
  blocks: (item, session) => sideBySideBlocks(item.spec, session),
});
