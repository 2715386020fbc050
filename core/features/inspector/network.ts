import { z } from 'zod';
import { periodsOf } from '../../data/period';
import { termKey } from '../../expression/print';
import { compileModel, equationOf, type Model } from '../../model/model';
import type { Compared } from '../../model/views/card';
import { networkBlock, type Shares } from '../../model/views/network';
import { equationAttribution } from '../../scenario/attribution/equation';
import { resolveCompared, type Sources } from './compared';
import { modelChore } from '../models/model-chore';

const levels = z.int().min(0).max(100).default(1);

export const networkQuestion = z.strictObject({
  variable: z.string().toUpperCase(),
  up: levels,
  down: levels,
  threshold: z.number().min(0).default(0),
  labels: z.enum(['names', 'descriptions']).default('descriptions'),
  /** Without one, shares are taken over the whole window. */
  period: z.string().optional(),
});

/** Changes this small beside a variable's size are the solver's noise. */
const negligible = 1e-9;

/** Each input's part of the change, summed over its lags. A period counts by the size of its change, whatever the sign. */
function sharesIn(model: Model, { scenario, against }: Compared, places: number[]): Shares {
  const known = new Map<string, Map<string, number>>();
  function find(variable: string): Map<string, number> {
    const { difference, level } = equationAttribution(model, {
      variable,
      scenario: scenario.frame,
      against: against?.frame,
      places,
    });
    const changes = Object.entries(difference).map(([period, change]) => ({ period, change: change ?? 0 }));
    const total = changes.reduce((sum, { change }) => sum + Math.abs(change), 0);
    const size = places.reduce(
      (sum, place) => sum + (Math.abs(scenario.frame.columns.get(variable)?.[place] ?? 0) || 0),
      0,
    );
    const shares = new Map<string, number>();
    for (const term of total > negligible * size ? equationOf(model, variable).terms : []) {
      const part = changes.reduce(
        (sum, { period, change }) => sum + Math.sign(change) * (level[termKey(term)][period] ?? 0),
        0,
      );
      shares.set(term.name, (shares.get(term.name) ?? 0) + (100 * part) / total);
    }
    known.set(variable, shares);
    return shares;
  }
  return (variable) => known.get(variable) ?? find(variable);
}

export const networkChore = modelChore(
  'network',
  async (document, { sources, ...question }: z.output<typeof networkQuestion> & { sources: Sources }, context) => {
    const compared = await resolveCompared(document, sources, context);
    const { scenario, against, window, unsolved } = compared;
    const periods = periodsOf(scenario.frame.timeline, window);
    const period = periods.find((known) => known === question.period);
    const places = periods.flatMap((known, i) => (!period || known === period ? [window.start + i] : []));
    const what = against
      ? `the difference between ${scenario.name} and ${against.name}`
      : `the change from one period to the next in ${scenario.name}`;
    const shares = sharesIn(compileModel(document.equations), compared, places);
    return {
      periods,
      unsolved,
      block: networkBlock(document, question, shares, `${what}, ${period ?? `${periods[0]}–${periods.at(-1)}`}`),
    };
  },
);
