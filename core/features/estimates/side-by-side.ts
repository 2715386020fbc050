import { z } from 'zod';
import { byName } from '../../common/by-name';
import { Refusal } from '../../common/refusal';
import { sideBySideTable } from '../../estimation/present/coefficients';
import { differingSettings } from '../../estimation/present/settings';
import { termsInWords, type EquationSummary } from '../../estimation/present/summary';
import type { TableBlock } from '../../blocks/blocks';
import { defineItemType, itemId } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { probabilitySchema } from '../../job/fields';
import { estimateType } from './item-type';
import { shownResult, type Estimate } from './results';
import { settingsOf, summariesOf } from './settings';

const tableOptions = z.object({
  showBreaks: z.boolean().default(true),
  title: z.string().optional(),
  /** The user's words for a row or a column, by the words that it has otherwise. */
  labels: byName(z.string()).optional(),
  decimals: z.int().min(0).max(10).optional(),
  starLevels: z.array(probabilitySchema).max(4).optional(),
});

export const sideBySideSpec = tableOptions.extend({ estimates: z.array(itemId) });

export type SideBySideSpec = z.infer<typeof sideBySideSpec>;

export function equationsTable(
  equations: (EquationSummary & { label: string })[],
  { showBreaks, labels = {}, ...options }: z.infer<typeof tableOptions> = { showBreaks: true },
): TableBlock {
  const breaks = new Map(equations.flatMap((equation) => [...equation.breaks]));
  const [chosen, inWords] = [new Map(Object.entries(labels)), termsInWords(equations)];
  const relabelled = (words: string): string => chosen.get(words) || words;
  const table = sideBySideTable('side-by-side', equations, {
    ...options,
    hide: (term) => !showBreaks && breaks.has(term),
    labelOf: (term) => relabelled(inWords(term)),
    foot: showBreaks || breaks.size === 0 ? undefined : 'Breaks are estimated but not shown.',
  });
  const columns = table.columns.map(({ label, group }) => ({
    label: relabelled(label),
    group: group && relabelled(group),
  }));
  return { ...table, columns };
}

/** Among several estimates, a refusal must say whose it is. */
async function columnOf(item: Estimate, session: Session) {
  const { job } = item.revision?.spec ?? item.spec;
  try {
    // The table has rows of its own for these three.
    const settings = { ...settingsOf(job, session.project), method: undefined, effects: undefined, errors: undefined };
    const result = await shownResult(item, job, session);
    return { label: item.name, settings, summaries: summariesOf(result, job) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`“${item.name}” cannot be estimated as it stands. Finish it, or leave it out. ${error.message}`);
  }
}

/** With the words that the user can replace. */
export async function sideBySide({ estimates, ...options }: SideBySideSpec, session: Session) {
  const columns = [];
  for (const id of estimates) columns.push(await columnOf(session.project.item(id, estimateType), session));
  const differing = differingSettings(columns.map(({ settings }) => settings));
  const equations = columns.flatMap(({ label, summaries }, place) =>
    summaries.map((summary) => ({ ...summary, label, statistics: [...summary.statistics, ...differing[place]] })),
  );
  if (equations.length === 0) return { blocks: [], words: [] };
  const plain = equationsTable(equations, { showBreaks: options.showBreaks });
  const words = [
    ...plain.columns.flatMap(({ label, group = '' }) => [label, group]),
    ...plain.rows.map(({ key, cells: [label] }) => (key === undefined ? '' : String(label))),
  ];
  const blocks = [equationsTable(equations, { ...options, title: options.title || 'Estimated coefficients' })];
  return { blocks, words: [...new Set(words)].filter(Boolean) };
}

/** Several estimates in one table. It keeps nothing of its own, and shows them as they were last kept. */
export const sideBySideType = defineItemType({
  name: 'estimate-table',
  spec: sideBySideSpec,
  inputs: (spec) => spec.estimates,
  blocks: async (item, session) => (await sideBySide(item.spec, session)).blocks,
});
