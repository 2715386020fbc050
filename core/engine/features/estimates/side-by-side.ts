import { z } from 'zod';
import { sideBySideTable } from '../../../estimation/present/coefficients';
import { summariesOf, type EquationSummary } from '../../../estimation/present/summary';
import type { Block, TableBlock } from '../../../report/blocks';
import { defineItemType, itemId } from '../../feature';
import type { Session } from '../../session';
import { estimateType } from './item-type';
import { shownResult } from './results';

export const sideBySideSpec = z.object({ estimates: z.array(itemId), showBreaks: z.boolean().default(true) });

export type SideBySideSpec = z.infer<typeof sideBySideSpec>;

export function equationsTable(equations: (EquationSummary & { label: string })[], showBreaks = true): TableBlock {
  const breaks = new Map(equations.flatMap((equation) => [...equation.breaks]));
  return sideBySideTable('side-by-side', equations, {
    hide: (term) => !showBreaks && breaks.has(term),
    labelOf: (term) =>
      breaks.get(term) ?? term.replace(/^ar(\d+)$/, 'Outcome, lag $1').replace(/^\(Intercept\)$/, 'Intercept'),
    foot: showBreaks || breaks.size === 0 ? undefined : 'Breaks are estimated but not shown.',
  });
}

export async function sideBySideBlocks({ estimates, showBreaks }: SideBySideSpec, session: Session): Promise<Block[]> {
  const equations = [];
  for (const id of estimates) {
    const item = session.project.item(id, estimateType);
    const { job } = item.revision?.spec ?? item.spec;
    const summaries = summariesOf(job.kind, await shownResult(item, job, session));
    equations.push(...summaries.map((summary) => ({ ...summary, label: item.name })));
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
