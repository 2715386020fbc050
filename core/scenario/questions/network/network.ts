import { z } from 'zod';
import { periodAt } from '../../../data/period';
import { termKey } from '../../../expression/print';
import { implicitResidual } from '../../../model/equation';
import { compileModel, equationOf } from '../../../model/model';
import { networkBlock } from '../../../model/views/network';
import { sum } from '../../../numeric/summary';
import { baseOf, leadOf, type Comparison, type NamedFrame } from '../../comparison';
import { periodSchema, rangeInWords } from '../../periods';
import { defineQuestion, indexesAsked } from '../question';
import { requestSchema } from '../request';
import { attributeToTerms } from '../why/equation';

const levels = z.int().min(0).max(100).default(1);

export const networkSchema = requestSchema('network', {
  variable: z.string().toUpperCase(),
  up: levels,
  down: levels,
  threshold: z.number().min(0).default(0),
  /** Without one, shares are taken over all the periods. */
  period: periodSchema.optional(),
});

/** Changes this small beside a variable's size are the solver's noise. */
const negligible = 1e-9;

/** A variable's neighbours, with their shares of its change. It needs no solver, so a model's data can stand for a scenario. */
export function networkOf(request: z.output<typeof networkSchema>, comparison: Comparison<NamedFrame>) {
  const [scenario, { document }] = [leadOf(comparison), comparison];
  const against = baseOf(scenario, comparison);
  const model = compileModel(document.equations);
  const all = indexesAsked(request, comparison);
  const periods = all.map((t) => periodAt(scenario.frame.timeline, t));
  const period = periods.find((one) => one === request.period);
  const indexes = all.filter((_, i) => !period || periods[i] === period);
  const frames = { scenario: scenario.frame, against: scenario === against ? undefined : against.frame };

  const known = new Map<string, Map<string, number>>();
  /** Each input's part of the change, summed over its lags. A period counts by the size of its change, whatever the sign. */
  function sharesOf(variable: string): Map<string, number> {
    // An implicit equation has no right side to share out, so its arrows are plain.
    if (implicitResidual(equationOf(model, variable))) return new Map();
    const { difference, level } = attributeToTerms(model, { variable, ...frames, indexes });
    const changes = Object.entries(difference).map(([when, change]) => ({ when, change: change ?? 0 }));
    const total = sum(changes.map(({ change }) => Math.abs(change)));
    const size = sum(indexes.map((t) => Math.abs(scenario.frame.columns.get(variable)?.[t] ?? 0) || 0));
    const shares = new Map<string, number>();
    for (const term of total > negligible * size ? equationOf(model, variable).terms : []) {
      const part = sum(changes.map(({ when, change }) => Math.sign(change) * (level[termKey(term)][when] ?? 0)));
      shares.set(term.name, (shares.get(term.name) ?? 0) + (100 * part) / total);
    }
    known.set(variable, shares);
    return shares;
  }

  const what = frames.against
    ? `the difference between ${scenario.name} and ${against.name}`
    : `the change from one period to the next in ${scenario.name}`;
  const change = `${what}, ${period ?? rangeInWords(periods)}`;
  return { periods, block: networkBlock(document, request, (name) => known.get(name) ?? sharesOf(name), change) };
}

export const network = defineQuestion({
  schema: networkSchema,
  answer: networkOf,
  present: ({ block }, _, { id }) => [{ ...block, id }],
});
