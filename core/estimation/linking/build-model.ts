import { Refusal } from '../../common/refusal';
import { isolate, timesUnlagged } from '../../expression/isolate';
import { printExpression } from '../../expression/print';
import { binary, number, variable, type Expression } from '../../expression/tree';
import { mapVariables, occurrencesIn } from '../../expression/walk';
import { modelFromSource } from '../../model/build';
import { addFactorName, fixSwitchName, fixValueName } from '../../model/companions';
import { withFacts } from '../../model/facts/stated';
import type { BuiltModel, EstimatedEquation, EstimatedModel, ModelBreak } from './estimated-model';
import { modelNames } from './names';

/** As many variables as make a readable page of charts. */
const mostHeadlines = 12;

/** The variable that a left side is solved for: its first. */
function explainedBy(left: Expression, describe: (key: string) => string): string {
  const key = occurrencesIn(left)[0]?.name;
  if (key === undefined) throw new Refusal('The estimate cannot become a model: its outcome has no variable.');
  const times = timesUnlagged(left, key);
  if (times === 1 && isolate(key, left, number(0))) return key;
  const reasons = ['it occurs only with a lag or lead', 'the function around it has no inverse'];
  throw new Refusal(
    `The estimate cannot become a model: its outcome cannot be solved for ${describe(key)}, since ${reasons[times] ?? 'it occurs more than once'}. Derive the outcome as a column of its own, and estimate on that.`,
    { field: 'formula' },
  );
}

/** a − b·x + c·z, with signs as one would write them. */
function sumOf(terms: EstimatedEquation['terms']): Expression {
  const scaled = (size: number, expression?: Expression): Expression =>
    !expression ? number(size) : size === 1 ? expression : binary('*', number(size), expression);
  const [first, ...rest] = terms;
  return rest.reduce(
    (sum, { coefficient, expression }) =>
      binary(coefficient < 0 ? '-' : '+', sum, scaled(Math.abs(coefficient), expression)),
    first ? scaled(first.coefficient, first.expression) : number(0),
  );
}

/**
 * The one way from an estimate to a model. Each estimated equation is fixable, and has an add factor in the units in
 * which it was estimated: the residuals over its sample, so that the baseline there is the data, and 0 beyond.
 */
export function buildModel(estimated: EstimatedModel): BuiltModel {
  const { name, description = '', timeline, window, series, equations, identities = [], warnings = [] } = estimated;
  const described = new Map(series.map((one) => [one.key, one.description ?? one.name ?? one.key]));
  const describe = (key: string): string => described.get(key) ?? key;
  const explained = equations.map(({ left }) => explainedBy(left, describe));
  const endogenous = new Set([...explained, ...identities.map((identity) => identity.variable)]);

  const wanted = series.map(({ key, name = key }) => ({ key, name, explained: endogenous.has(key) }));
  const names = modelNames(wanted.toSorted((a, b) => Number(b.explained) - Number(a.explained)));
  function nameOf(key: string): string {
    const found = names.get(key);
    if (found === undefined) throw new Error(`The estimated model has no series ${key}.`);
    return found;
  }

  const print = (side: Expression): string =>
    printExpression(mapVariables(side, (term) => variable(nameOf(term.name), term.offset)));
  const statements = [
    ...equations.map(({ left, terms }) => `FRML <STOC> ${print(left)} = ${print(sumOf(terms))} $`),
    ...identities.map(({ variable: key, right }) => `FRML <IDENT> ${nameOf(key)} = ${print(right)} $`),
  ];

  const columns = new Map(series.map(({ key, values }) => [nameOf(key), values]));
  const zeros = new Float64Array(timeline.length);
  const readers = new Map<string, Set<string>>();
  equations.forEach(({ terms, residuals }, i) => {
    const own = nameOf(explained[i]);
    const addFactor = residuals.map((residual) => (Number.isNaN(residual) ? 0 : residual));
    columns.set(addFactorName(own), addFactor).set(fixValueName(own), zeros).set(fixSwitchName(own), zeros);
    for (const { name: key } of terms.flatMap(({ expression }) => (expression ? occurrencesIn(expression) : []))) {
      readers.set(key, (readers.get(key) ?? new Set<string>()).add(own));
    }
  });

  const breaks = series.flatMap(({ key, indicator: term }): ModelBreak[] =>
    term ? [{ term, description: describe(key), variable: nameOf(key), explains: [...(readers.get(key) ?? [])] }] : [],
  );
  const groups = [
    ['Headline', [...endogenous].slice(0, mostHeadlines).map(nameOf).join(' ')],
    ['Breaks', breaks.map((found) => found.variable).join(' ')],
  ] as const;
  const model = modelFromSource(statements.join('\n'), {
    name,
    description,
    data: { timeline, columns },
    window,
    descriptions: new Map(series.map(({ key }) => [nameOf(key), describe(key)])),
    groups: new Map(groups.filter(([, pattern]) => pattern)),
  });
  const stated = series.flatMap(({ key, facts }) => (facts ? [[nameOf(key), facts]] : []));
  return {
    model: stated.length > 0 ? withFacts(model, { variables: Object.fromEntries(stated) }) : model,
    warnings,
    breaks,
    names,
  };
}
