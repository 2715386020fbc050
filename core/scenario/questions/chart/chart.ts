import { Refusal } from '../../../common/refusal';
import { periodAt } from '../../../data/period';
import { substitute } from '../../../model/select';
import { actualsEndFinder } from '../../actuals';
import { leadOf } from '../../comparison';
import { isNatural, onSide, sideOf } from '../../datatypes';
import { asExpected } from '../../expected';
import { firstDifference, pathsOf, pathsThatDiffer } from '../paths';
import { defineQuestion, indexesAsked } from '../question';
import { withFans } from './fans';
import { chartBlock, spreadInWords, type ChartAnswer } from './panels';
import { chartSchema, mostVariablesCharted } from './request';

export const chart = defineQuestion({
  schema: chartSchema,
  async answer(request, actual, context): Promise<ChartAnswer> {
    if (request.aggregate && request.fan)
      throw new Refusal('A fan is drawn period by period. Leave out "aggregate".', { field: 'aggregate' });
    const comparison = asExpected(actual, request.asOf);
    const { document, window } = comparison;
    const beside = request.form === 'beside';
    const sides = beside ? (['scenario', 'difference'] as const) : [undefined];
    const parts = sides.map((side) => ({ ...request, datatype: onSide(request.datatype, side) }));
    const asked = { ...request, parts, showAgainst: beside || request.showAgainst };
    // An effect is drawn from the last period in which there is none.
    const start =
      (isNatural(request.datatype) && firstDifference({ ...request, parts: [request] }, comparison, 1)) ||
      request.start;
    const shown = spreadInWords[request.form]
      ? pathsThatDiffer(asked, comparison, mostVariablesCharted)
      : pathsOf({ ...asked, start }, comparison, mostVariablesCharted);
    const solved = indexesAsked({ ...request, start }, comparison).filter((t) => t >= window.start && t <= window.end);
    const { setup, observed, frame } = leadOf(comparison);
    const endOf =
      observed?.length && sideOf(request.datatype) === 'scenario' ? actualsEndFinder(setup, observed) : undefined;
    const columnAt = (t: number): string => periodAt(frame.timeline, t).slice(0, request.aggregate ? 4 : undefined);
    // A year is actual once all of it is.
    const lastActual = (t: number): string => (request.aggregate ? String(Number(columnAt(t + 1)) - 1) : columnAt(t));
    const ends = endOf && shown.sets[0].paths.map(({ name }) => [name, lastActual(endOf(name))]);
    return {
      actualsEnd: ends && Object.fromEntries(ends),
      ...(await withFans(shown, request, comparison, context)),
      solved: [...new Set(solved.map(columnAt))].filter((column) => shown.periods.includes(column)),
      panelTitle: request.panelTitle && substitute(document, request.panelTitle),
    };
  },
  present: (answer, request, wording) => [chartBlock(answer, request, wording)],
});
