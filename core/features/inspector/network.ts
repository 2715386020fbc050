import type { z } from 'zod';
import { networkOf, networkSchema } from '../../scenario/questions/network/network';
import { resolveCompared, type Sources } from './compared';
import { modelChore } from '../models/model-chore';

export const networkQuestion = networkSchema.omit({ type: true, scenario: true, scenarios: true, against: true });

export const networkChore = modelChore(
  'network',
  async (document, { sources, ...request }: z.output<typeof networkQuestion> & { sources: Sources }, context) => {
    const { scenario, against = scenario, window, unsolved } = await resolveCompared(document, sources, context);
    return {
      ...networkOf({ type: 'network', ...request }, { document, scenarios: [scenario], against, window }),
      unsolved,
    };
  },
);
