import { Refusal } from '../common/refusal';
import { factsOf } from '../model/facts/facts';
import { companionOf } from '../model/companions';
import type { ComparedScenario, Comparison } from './comparison';
import { datatypes, isEffect, isNatural, onSide, sideOf } from './datatypes';
import { tableViewOf, type Display } from './display';
import type { WrittenRequest } from './questions/questions';
import { modelOf } from './setup';
import { flattened } from './steps/flatten';

/** The first variable that a scenario's steps move. */
function instrumentOf({ name, origin, setup }: ComparedScenario): string {
  const moved = flattened(origin?.steps ?? []).flatMap(({ step, kind }) => kind.changes(step, setup));
  const first = moved.find(({ how }) => how !== 'switched')?.name;
  if (!first) throw new Refusal(`“${name}” changes no variable yet. Add a step, or choose the instrument.`);
  const companion = companionOf(modelOf(setup), first);
  return companion?.owner ?? first;
}

/** What the Table tab asks, by the id of its blocks. */
export function tableRequests(display: Display, { document, scenarios }: Comparison): Record<string, WrittenRequest> {
  const { start, end, labels, title, foot, datatype } = display;
  const { layout: name, multipliers, aggregate, yearEnd, beside, spans, periods, chunk } = display.table;
  if (multipliers && scenarios.length > 0) {
    const requests = scenarios.map((scenario, i) => {
      const facts = factsOf(document);
      const instrument = multipliers.instrument || instrumentOf(scenario);
      // A multiplier sets like against like, so GDP is taken in the instrument's own prices.
      const variables =
        multipliers.variables || (facts.variable(instrument).of ?? facts.headline('realGdp') ?? display.variables);
      const request = {
        type: 'multipliers',
        scenario: scenario.name,
        ...multipliers,
        instrument,
        variables,
        end,
        labels,
      };
      return [i === 0 ? 'table' : `table-${i + 1}`, request];
    });
    return Object.fromEntries(requests);
  }
  if (name === undefined) return { table: tableViewOf(display) };
  const side = isNatural(datatype) && !isEffect(datatype) ? datatype : onSide(datatypes.effect, sideOf(datatype));
  const columns = { start, end, aggregate, yearEnd, beside, spans, periods, chunk };
  return { table: { type: 'layout', name, datatype: side, ...columns, labels, title, foot } };
}
