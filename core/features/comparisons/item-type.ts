import { z } from 'zod';
import { displaySchema } from '../../scenario/display';
import { defineItemType } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { scenarioReference } from '../../scenario/reference';
import { jobExportChore } from './job-export';
import { comparisonBlocks } from './show';
import { comparisonSourceOf, type ComparedItems } from './source';

const spec = z.object({
  against: scenarioReference,
  scenarios: z.array(scenarioReference),
  display: displaySchema.prefault({}),
});

export type ComparisonSpec = z.output<typeof spec>;

export async function writeJob(
  { display, ...compared }: ComparedItems & ComparisonSpec,
  fileName: string,
  session: Session,
) {
  if (!/\.json$/i.test(fileName)) return undefined;
  const source = comparisonSourceOf(session.project, { ...compared, solveAnew: compared.solveAnew || !!display.sweep });
  return session.work(jobExportChore, { source, display, fileName }, 'Writing the job');
}

/** It keeps no figures of its own: it shows those that its scenarios keep. */
export const comparisonType = defineItemType<ComparisonSpec, undefined>({
  name: 'comparison',
  spec,
  inputs: ({ against, scenarios }) => [against, ...scenarios].map(({ id }) => id),
  blocks: (item, session) => comparisonBlocks(item.spec, session),
  write: (item, fileName, session) => writeJob(item.spec, fileName, session),
});
