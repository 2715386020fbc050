import { z } from 'zod';
import { factsOf } from '../../model/facts/facts';
import { baseOf, type Comparison } from '../comparison';
import { agreement } from './agreement/agreement';
import { datatypes } from '../datatypes';
import { indicatorOf } from '../indicator';
import { assumptions } from './assumptions/assumptions';
import { chart } from './chart/chart';
import { estimates } from './estimates/estimates';
import { bands } from './fan/bands';
import * as inspection from './inspection/inspection';
import { contributions } from './contributions/contributions';
import { layout } from './layout/layout';
import { multipliers } from './multipliers/multipliers';
import { likely } from './likely/likely';
import { loss } from './loss/loss';
import { network } from './network/network';
import { scorecard } from './package/package';
import { withNote, type AnswerContext, type Question } from './question';
import { discrepancies } from './outturns/discrepancies';
import { misses } from './outturns/misses';
import { revision } from './revision/revision';
import { sheet } from './sheet/sheet';
import { sweep } from './sweep/sweep';
import { table } from './table/table';
import { trackRecord } from './tracking/track-record';
import { tracking } from './tracking/tracking';
import { equationAttribution, modelAttribution, why } from './why/why';

/** Every question, by its request's `type`. */
export const questions = {
  table,
  layout,
  chart,
  contributions,
  multipliers,
  why,
  equationAttribution,
  modelAttribution,
  network,
  bands,
  likely,
  sweep,
  loss,
  package: scorecard,
  assumptions,
  agreement,
  estimates,
  revision,
  tracking,
  trackRecord,
  discrepancies,
  misses,
  sheet,
  ...inspection,
};

/** The schema of a request for any question of a list. */
export function schemaOf<Schema extends z.ZodObject>(list: Record<string, { schema: Schema }>) {
  return z.discriminatedUnion('type', Object.values(list).map(({ schema }) => schema) as [Schema, ...Schema[]]);
}

export type Questions = typeof questions;
export const anyRequestSchema = schemaOf<Questions[keyof Questions]['schema']>(questions);
export type Request = z.output<typeof anyRequestSchema>;
export type WrittenRequest = z.input<typeof anyRequestSchema>;
export type Answers = { [Type in keyof Questions]: Awaited<ReturnType<Questions[Type]['answer']>> };

/** A request's answer, and that as blocks. */
export async function ask(request: Request, all: Comparison, context: AnswerContext, id: string = request.type) {
  const question: Question = questions[request.type];
  const chosen = all.scenarios.find(({ name }) => name === request.scenario);
  const comparison = chosen ? { ...all, scenarios: [chosen], against: baseOf(chosen, all) } : all;
  const { against, scenarios: about, document } = comparison;
  const answer = await question.answer(request, comparison, context);
  const scenario = about.map(({ name }) => name).join(', ') || against.name;
  const byName = request.labels === 'names';
  const describe = (name: string): string => (byName ? name : factsOf(document).variable(name).label);
  const describeInFull = (name: string): string => (!byName && factsOf(document).variable(name).description) || name;
  const units = (name: string) => ({
    ...indicatorOf(name, { datatype: datatypes.level, ...request }, comparison),
    ...(byName && { label: name }),
  });
  const blocks = question.present(answer, request, {
    id,
    scenario,
    against: against.name,
    describe,
    describeInFull,
    units,
  });
  return { answer, blocks: withNote(blocks, request.note ?? all.note) };
}
