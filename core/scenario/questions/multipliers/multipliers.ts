import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { valuesOn, type Frame } from '../../../data/frame';
import { periodAt } from '../../../data/period';
import { figure } from '../../../blocks/blocks';
import { seriesResult } from '../../../job/results';
import { factsOf } from '../../../model/facts/facts';
import { baseOf, leadOf, type ComparedScenario } from '../../comparison';
import { variablesOf } from '../../indicator';
import { indexesIn, spanOf } from '../../periods';
import { modelOf, variableNamed } from '../../setup';
import { solveScenario } from '../../solve-scenario';
import { stepSchema } from '../../steps/list';
import { sentences } from '../paths';
import { defineQuestion } from '../question';
import { requestSchema } from '../request';
import { seriesTable } from '../series-table';

/** The scenario with and without an amount added to the instrument in one period. */
function framesWithImpulse(scenario: ComparedScenario, name: string, period: string, impulse: number): Frame[] {
  const { setup } = scenario;
  if (modelOf(setup).equations.has(name))
    throw new Refusal(`${name} has an equation, so it cannot take an impulse. Choose an exogenous variable.`, {
      variable: name,
    });
  const base = solveScenario(setup, scenario, { name: scenario.name, steps: [] });
  const steps = [stepSchema.parse({ update: `<${period}> ${name} + ${impulse}` })];
  return [solveScenario(setup, base, { name: scenario.name, steps }).frame, base.frame];
}

/** How much each variable moves for one unit of an instrument: at once, in each later period, and in all. */
export const multipliers = defineQuestion({
  schema: requestSchema('multipliers', {
    variables: z.string(),
    instrument: z.string(),
    /** Measures the effect of this amount in the first period alone, in place of the scenario's own. */
    impulse: z.number().optional(),
    /** In per cent a period. */
    discount: z.number().gt(-100).default(0),
  }),
  answer(request, comparison, context) {
    const scenario = leadOf(comparison);
    const { timeline, columns } = scenario.frame;
    const instrument = variableNamed(scenario.setup, request.instrument);
    if (!columns.has(instrument))
      throw new Refusal(`${instrument} is not a variable of the model.`, { variable: instrument });
    const span = spanOf(request, timeline, comparison.window);
    const [after, before] =
      request.impulse === undefined
        ? [scenario.frame, baseOf(scenario, comparison).frame]
        : framesWithImpulse(scenario, instrument, periodAt(timeline, span.start), request.impulse);
    function changeOf(name: string): Float64Array {
      const base = valuesOn(timeline, before, name);
      return valuesOn(timeline, after, name).map((value, t) => value - base[t]);
    }

    const [dose, level] = [changeOf(instrument), valuesOn(timeline, before, instrument)];
    const isGiven = request.start !== undefined || request.impulse !== undefined;
    const start = isGiven
      ? span.start
      : indexesIn(span).find((t) => Math.abs(dose[t]) > 1e-6 * Math.max(1, Math.abs(level[t])));
    if (start === undefined || !dose[start]) {
      const when = start === undefined ? 'in any period' : `in ${periodAt(timeline, start)}`;
      throw new Refusal(
        `${instrument} does not change ${when}, so it has no multiplier. Choose the variable that the scenario moves.`,
        { variable: instrument },
      );
    }

    const indexes = indexesIn({ start, end: span.end });
    const periods = indexes.map((t) => periodAt(timeline, t));
    function presentValues(change: Float64Array): number[] {
      let total = 0;
      return indexes.map((t) => (total += change[t] / (1 + request.discount / 100) ** (t - indexes[0])));
    }
    const doses = presentValues(dose);
    const facts = factsOf(comparison.document);
    const own = facts.variable(instrument);
    if (['rate', 'fraction', 'price'].includes(own.kind))
      context.warn(
        `“${own.label}” is not an amount, so these are effects for each unit of it. For a fiscal multiplier, choose the revenue or the spending that it moves as the instrument.`,
      );
    const found = variablesOf(request.variables, comparison).map((name) => {
      const { of, label } = facts.variable(name);
      if (of && own.of && of !== own.of)
        context.warn(
          `“${label}” and “${own.label}” are in different prices or currencies, so their ratio is not a multiplier in the usual sense.`,
        );
      const change = changeOf(name);
      const interim = seriesResult(
        periods,
        indexes.map((t) => change[t] / dose[start]),
      );
      const cumulative = seriesResult(
        periods,
        presentValues(change).map((total, i) => total / doses[i]),
      );
      return [name, { impact: figure(change[start] / dose[start]), interim, cumulative }] as const;
    });
    return Object.fromEntries(found);
  },
  present(answer, { instrument, discount }, wording) {
    const labelOf = (name: string): string => wording.units(name).label;
    const rows = Object.entries(answer).flatMap(([name, { interim, cumulative }]): [string, typeof interim][] => [
      [`${labelOf(name)}: cumulative`, cumulative],
      [`${labelOf(name)}: in each period`, interim],
    ]);
    const foot = sentences(
      'The cumulative multiplier is the sum of the effects so far, over the sum of the changes in the instrument.',
      'The other is each period’s effect, over the instrument’s change in the first period.',
      discount !== 0 && `Both sums are discounted at ${discount}% a period.`,
    );
    const table = seriesTable(rows, 'For each unit of the instrument', { ...wording, describe: String }, 2);
    const names = Object.keys(answer);
    const keyed = table.rows.map((row, i) => ({ ...row, key: names[i >> 1] }));
    return [{ ...table, title: `Multipliers of ${labelOf(instrument.trim().toUpperCase())}`, foot, rows: keyed }];
  },
});
