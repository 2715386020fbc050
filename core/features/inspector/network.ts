import { networkOf, networkSchema } from '../../scenario/questions/network/network';
import { resolveCompared, solvedQuery } from './compared';

const networkQuestion = networkSchema.omit({ type: true, scenario: true, scenarios: true, against: true });

export const network = solvedQuery('network', networkQuestion.shape, async (document, given, context) => {
  const { scenario, against = scenario, window, unsolved } = await resolveCompared(document, given.sources, context);
  const request = { ...given, type: 'network', scenario: undefined, against: undefined } as const;
  return { ...networkOf(request, { document, scenarios: [scenario], against, window }), unsolved };
});
