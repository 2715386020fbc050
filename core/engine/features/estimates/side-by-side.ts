import { z } from 'zod';
import { sideBySideTable } from '../../../estimation/present/coefficients';
import { differingSettings, type Settings } from '../../../estimation/present/settings';
import { summariesOf, termsInWords, type EquationSummary } from '../../../estimation/present/summary';
import type { Block, TableBlock } from '../../../report/blocks';
import { defineItemType, itemId } from '../../feature';
import { checkJob } from '../../kinds';
import type { Session } from '../../session';
import { estimateType } from './item-type';
import { shownResult } from './results';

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

export async function sideBySideBlocks({ estimates, showBreaks }: SideBySideSpec, session: Session): Promise<Block[]> {
  const items = estimates.map((id) => session.project.item(id, estimateType));
  const jobs = items.map((item) => (item.revision?.spec ?? item.spec).job);
  const settings = differingSettings(jobs.map((job) => checkJob(job).job as Settings));
  const equations = [];
  for (const [place, item] of items.entries()) {
    for (const summary of summariesOf(jobs[place].kind, await shownResult(item, jobs[place], session)))
      equations.push({ ...summary, label: item.name, statistics: [...summary.statistics, ...settings[place]] });
  }
  return equations.length > 0 ? [{ ...equationsTable(equations, showBreaks), title: 'Estimated coefficients' }] : [];
}

/** Several estimates in one table. It keeps nothing of its own, and shows them as they were last kept. */
export const sideBySideType = defineItemType({
  name: 'estimate-table',
  spec: sideBySideSpec,
  inputs: (spec) => spec.estimates,
  blocks: (item, session) => sideBySideBlocks(item.spec, session),
});
