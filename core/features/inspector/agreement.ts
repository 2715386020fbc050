import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import { withColumns } from '../../data/frame';
import type { ChoreContext } from '../../engine/feature';
import { describerOf } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { agreementBlocks, agreementInWords, agreementOf } from '../../scenario/questions/agreement/agreement';
import { setupOf } from '../../scenario/setup';
import { solveBaseline } from '../../scenario/solve-scenario';
import { storedSolution } from '../../scenario/stored-steps';
import { solvedQuery } from './compared';

/** The model's own data are solved, whatever has been done to its scenarios since. */
function beside(document: ModelDocument, name: string, context: ChoreContext) {
  const setup = setupOf(document);
  const baseline = solveBaseline(setup, 'Baseline', context.progress);
  const stored = storedSolution(document, name, setup, baseline);
  if (!stored) throw new Refusal(`The model no longer holds the solution “${name}”.`);
  const frame = withColumns(setup.document.data, stored.frame.columns);
  return { setup, against: { name, frame, solved: false, setup, stored } };
}

/** A stored solution beside ours, for a variable's card. */
export function comparedWithStored(document: ModelDocument, name: string, context: ChoreContext) {
  const { setup, against } = beside(document, name, context);
  return {
    scenario: { name: 'Ceteris', colour: 'accent', frame: against.stored.solvedAnew().frame },
    against: { name: 'Stored', colour: 'baseline', frame: against.frame },
    window: setup.window,
    unsolved: undefined,
  } as const;
}

export const agreement = solvedQuery('agreement', { stored: z.string() }, (document, { stored: name }, context) => {
  const { setup, against } = beside(document, name, context);
  const answer = agreementOf({}, { document, window: setup.window, against, scenarios: [] });
  return {
    sentence: agreementInWords(answer, name),
    agrees: answer.agreeing === answer.variables,
    /** Where each variable first disagrees, or else has its largest gap. */
    periods: Object.fromEntries(answer.gaps.map(({ variable, from, period }) => [variable, from ?? period])),
    blocks: agreementBlocks(answer, { id: 'agreement', against: name, describe: describerOf(document) }),
  };
});
