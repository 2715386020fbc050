import type { Block } from '../../blocks/blocks';
import { RecentlyUsed } from '../../common/recently-used';
import { periodAt } from '../../data/period';
import { defineChore } from '../../engine/feature';
import type { Session } from '../../engine/session';
import type { RunContext } from '../../job/kind';
import { parseWith } from '../../job/parse';
import { yearLagWarnings } from '../../model/year-lags';
import { sum } from '../../numeric/summary';
import { leadOf, type Comparison } from '../../scenario/comparison';
import type { Display } from '../../scenario/display';
import { headlinePattern } from '../../scenario/headline';
import { variablesOf } from '../../scenario/indicator';
import type { AnswerContext } from '../../scenario/questions/question';
import { anyRequestSchema, ask, type Answers, type WrittenRequest } from '../../scenario/questions/questions';
import { isPerCentOfRate, requestsOf, unsolvedWarnings, type Tab } from '../../scenario/tabs';
import { comparisonSourceOf, resolveComparison, type ComparedItems, type ComparisonSource } from './source';

const recent = new RecentlyUsed<string, unknown>(16);

/** In a worker. The requests are by the id of their blocks, and the answers by their type. */
export async function askAll(requests: Record<string, WrittenRequest>, comparison: Comparison, context: RunContext) {
  const [blocks, warnings, answers]: [Block[], string[], Partial<Answers>] = [[], [], {}];
  const asking: AnswerContext = {
    ...context,
    warn: (message) => warnings.push(message),
    async remember<Value>(about: { key?: string }[], asked: unknown, work: () => Value | Promise<Value>) {
      const key = JSON.stringify([about.map((one) => one.key), asked]);
      return (recent.get(key) ?? recent.set(key, await work())) as Value;
    },
  };
  for (const [id, written] of Object.entries(requests)) {
    const found = await ask(parseWith(anyRequestSchema, written, 'The view'), comparison, asking, id);
    blocks.push(...found.blocks);
    if (!id.startsWith('path-')) Object.assign(answers, { [written.type]: found.answer });
  }
  return { blocks, warnings, answers };
}

interface Asked {
  display: Display;
  parts: Tab[];
  /** Beyond those of the tabs. */
  requests?: Record<string, WrittenRequest>;
}

export const showChore = defineChore(
  'comparisons.show',
  async (input: Asked & { source: ComparisonSource }, context) => {
    const { source, display, parts } = input;
    const comparison = await resolveComparison(source, context);
    const found = await askAll({ ...requestsOf(parts, display, comparison), ...input.requests }, comparison, context);
    const { frame, window, warnings, moves = [] } = leadOf(comparison);
    const times = [comparison.against, ...comparison.scenarios].flatMap(({ solveMs }) => solveMs ?? []);
    const pattern = display.variables.trim() || headlinePattern(comparison.document);
    return {
      ...found,
      warnings: [
        ...source.warnings,
        ...yearLagWarnings(leadOf(comparison).setup.document),
        ...unsolvedWarnings(display, comparison),
        ...found.warnings,
      ],
      /** The pattern that was used, and what it matches. */
      pattern,
      /** What was in fact compared with, and what must be said of the pairing. */
      against: comparison.against.name,
      hasOwnBases: comparison.scenarios.some(({ base }) => base),
      note: comparison.note,
      isMisleading:
        parts.some((tab) => tab === 'charts' || (tab === 'table' && found.answers.table)) &&
        isPerCentOfRate(display, comparison),
      variables: variablesOf(pattern, comparison),
      /** Where the tab shows fewer periods than are solved, those that it shows. */
      span: (found.answers.layout ?? found.answers.table ?? found.answers.chart)?.span,
      /** Of the first scenario, but with the time of all that were solved and not read. */
      solve: {
        start: periodAt(frame.timeline, window.start),
        end: periodAt(frame.timeline, window.end),
        ms: times.length > 0 ? sum(times) : undefined,
        warnings,
        moves,
      },
    };
  },
);

/** Answers the questions of some tabs. It keeps nothing. */
export function show({ display, parts, requests, ...compared }: ComparedItems & Asked, session: Session) {
  const solveAnew = compared.solveAnew || parts.includes('sweep');
  const source = comparisonSourceOf(session.project, { ...compared, solveAnew });
  return session.work(showChore, { source, display, parts, requests }, 'Solving');
}

/** A comparison's charts, table and assumptions, and its answer to "how likely" if it asks. */
export async function comparisonBlocks(
  compared: ComparedItems & { display: Display },
  session: Session,
): Promise<Block[]> {
  const parts: Tab[] = [
    'charts',
    'table',
    ...(compared.scenarios.length > 0 ? ['assumptions' as const] : []),
    'likely',
  ];
  return (await show({ ...compared, parts }, session)).blocks;
}
