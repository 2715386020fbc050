import { z } from 'zod';
import { Refusal } from '../../../common/refusal';
import { periodAt, periodsPerYear } from '../../../data/period';
import { evaluate } from '../../../expression/evaluate';
import { termKey } from '../../../expression/print';
import { variable as variableNode } from '../../../expression/tree';
import { termsOf } from '../../../expression/walk';
import { seriesResult } from '../../../job/results';
import { addFactorOf } from '../../../model/companions';
import { unfixedPart } from '../../../model/equation';
import { signedTerms, type SignedTerm } from '../../../model/facts/shapes';
import { seriesIn } from '../../../model/frames';
import { equationOf, type Model } from '../../../model/model';
import { matchVariables } from '../../../model/select';
import { sum } from '../../../numeric/summary';
import { leadOf } from '../../comparison';
import { datatypes, yearOnYear } from '../../datatypes';
import { modelOf, variableNamed } from '../../setup';
import { defineQuestion, indexesAsked } from '../question';
import { requestSchema } from '../request';
import { attributionBlocks } from '../why/present';
import { attributionChartSchema } from '../why/request';
import { termOfKey } from '../why/result';

/** The terms of an identity's sum, with those of the identities in `expand` in their place. */
function termsOfIdentity(model: Model, name: string, expand: Set<string>, sign: 1 | -1 = 1): SignedTerm[] {
  const equation = equationOf(model, name);
  const inner = new Set([...expand].filter((other) => other !== name));
  return signedTerms(unfixedPart(equation) ?? equation.right, sign).flatMap((one) => {
    const { term } = one;
    const isExpanded = term.type === 'variable' && term.offset === 0 && inner.has(term.name);
    return isExpanded ? termsOfIdentity(model, term.name, inner, one.sign) : [one];
  });
}

/** How many points of a total's growth come from each of its parts. */
export const contributions = defineQuestion({
  schema: requestSchema('contributions', {
    variable: z.string(),
    /** A pattern of the identities among the parts that are split in turn. */
    expand: z.string().optional(),
    datatype: z.enum([datatypes.growth, yearOnYear]).default(datatypes.growth),
    chart: attributionChartSchema.prefault({}),
  }),
  answer(request, comparison) {
    const { setup, frame } = leadOf(comparison);
    const [model, name] = [modelOf(setup), variableNamed(setup, request.variable)];
    const isIdentity = (one: string): boolean => model.equations.has(one) && !addFactorOf(model, one);
    if (termsOfIdentity(model, name, new Set()).length < 2 || !isIdentity(name)) {
      const what = isIdentity(name) ? 'a single term' : 'behavioural';
      throw new Refusal(`The equation of ${name} is not a sum: it is ${what}. Choose a total, such as GDP.`, {
        variable: name,
      });
    }
    const expand = new Set(matchVariables(comparison.document, request.expand ?? '').filter(isIdentity));
    const byKey = Map.groupBy(termsOfIdentity(model, name, expand), ({ term }) => termsOf(term).map(termKey).join(' '));
    byKey.delete('');

    const lag = request.datatype === yearOnYear ? periodsPerYear[frame.timeline.frequency] : 1;
    const indexes = indexesAsked(request, comparison);
    const valueAt = (terms: SignedTerm[], t: number): number =>
      sum(
        terms.map(
          ({ sign, term }) => sign * evaluate(term, (one, offset) => seriesIn(frame, one)?.[t + offset] ?? NaN),
        ),
      );
    const total: SignedTerm[] = [{ sign: 1, term: variableNode(name) }];
    const pointsOf = (terms: SignedTerm[]) =>
      indexes.map((t) => (100 * (valueAt(terms, t) - valueAt(terms, t - lag))) / valueAt(total, t - lag));
    const [growth, parts] = [pointsOf(total), [...byKey].map(([key, terms]) => [key, pointsOf(terms)] as const)];
    const series = (values: number[]) =>
      seriesResult(
        indexes.map((t) => periodAt(frame.timeline, t)),
        values,
      );
    return {
      variable: name,
      growth: series(growth),
      terms: Object.fromEntries(parts.map(([key, points]) => [key, series(points)])),
      residual: series(growth.map((all, i) => all - sum(parts.map(([, points]) => points[i])))),
    };
  },
  present({ variable: name, growth, terms }, { datatype, chart }, { id, scenario, units }) {
    const describe = (key: string): string =>
      key
        .split(' ')
        .map((one) => units(termOfKey(one).name).label)
        .join(' and ');
    const captions = {
      title: `Contributions to the growth of ${describe(name)}`,
      units: `${scenario} · ${datatype === yearOnYear ? 'Points of growth on a year before' : 'Points of growth'}`,
      foot: 'A part’s contribution is its change, as per cent of the total’s earlier level.',
    };
    const found = {
      difference: growth,
      level: terms,
      growth: terms,
      growthDifference: growth,
      before: {},
      residual: {},
    };
    const words = { id, variable: name, against: 'the period before', method: 'shapley' as const, describe, captions };
    return attributionBlocks(found, { ...chart, measure: 'growth', byLag: true }, words);
  },
});
