import { z } from 'zod';
import { seriesResult, type SeriesResult } from '../job/results';
import { datatypes, datatypeSchema, measureInWords, partsOf, type Datatype } from './datatypes';
import { definitionSchema, type Definition } from './definition';
import { asExpected } from './expected';
import { doubtAbout, eachMeasured, measuredOf, variablesOf } from './indicator';
import type { Assumption } from './questions/assumptions/differing';
import { columnsOf } from './questions/columns';
import { scenariosShown, type Paths } from './questions/paths';
import { defineQuestion, type Question } from './questions/question';
import { questions, schemaOf, type Answers } from './questions/questions';
import { measureFields } from './questions/request';

const variables = z.string().default('#Headline');
const measuredBy = (datatype: Datatype) => ({
  ...measureFields,
  variables,
  datatype: datatypeSchema.default(datatype),
});

const withDefaults = <Schema extends z.ZodObject, Answer>(
  question: Question<Schema, Answer>,
  fields: z.ZodRawShape,
) => ({ ...question, schema: question.schema.extend(fields) as unknown as Schema });

const tableSchema = questions.table.schema.extend({
  ...measuredBy(datatypes.growth),
  parts: questions.table.schema.shape.parts.optional(),
});

/** A table of one scenario in one measure, whose output is a series for each variable. */
export const isPlainTable = (request: { type: string; parts?: unknown; scenarios?: unknown }): boolean =>
  request.type === 'table' && !request.parts && !request.scenarios;

const withParts = (request: z.output<typeof tableSchema>) => ({
  ...request,
  parts: request.parts ?? [{ ...request, decimals: 2 }],
});

const table = defineQuestion({
  schema: tableSchema,
  answer(request, comparison, context): Paths | Promise<Paths> | Record<string, SeriesResult> {
    if (!isPlainTable(request)) return questions.table.answer(withParts(request), comparison, context);
    // `gdppct` refuses a variable without a GDP, where `share` leaves it out.
    const isStrict = partsOf(request.datatype).transform === datatypes.percentOfGdp;
    if (isStrict) for (const name of variablesOf(request.variables, comparison)) measuredOf(name, request, comparison);
    const expected = asExpected(comparison, request.asOf);
    const { measured, note } = eachMeasured(request, expected);
    for (const doubt of [note, isStrict && doubtAbout(measured, request, comparison)]) if (doubt) context.warn(doubt);
    const { labels, figures } = columnsOf(request, expected);
    const [{ frame, base = expected.against }] = scenariosShown(request.datatype, false, expected);
    const series = measured.map((one) => [
      one.name,
      seriesResult(labels, figures(one, request.datatype, frame, base.frame)),
    ]);
    return Object.fromEntries(series);
  },
  present(output, request, wording) {
    if (!isPlainTable(request)) return questions.table.present(output as Paths, withParts(request), wording);
    const { datatype } = request;
    const common = { scenario: wording.scenario, colour: 0 };
    const series = Object.entries(output as Record<string, SeriesResult>);
    const paths = series.map(([name, one]) => ({
      ...common,
      name,
      label: wording.units(name).label,
      unit: wording.units(name).brief,
      values: Object.values(one),
    }));
    const periods = Object.keys(series[0][1]);
    const found = { periods, solved: [], sets: [{ datatype, words: measureInWords(request, wording.against), paths }] };
    const isDrawn = !request.periods && !request.spans && !request.beside && paths.length <= 12 && periods.length > 1;
    const chart = questions.chart.schema.parse({ type: 'chart' });
    return [
      ...questions.table.present(found, withParts(request), wording),
      ...(isDrawn ? questions.chart.present(found, chart, { ...wording, id: `${wording.id}-chart` }) : []),
    ];
  },
});

/** Of one scenario, the output is its assumptions by variable. */
const assumptions = defineQuestion({
  schema: questions.assumptions.schema,
  async answer(request, comparison, context) {
    const answer = await questions.assumptions.answer(request, comparison, context);
    return request.scenarios ? answer : answer.scenarios[0].assumptions;
  },
  present(output, request, wording) {
    const one = { scenarios: [{ ...wording, assumptions: output as Record<string, Assumption> }] };
    return questions.assumptions.present(
      request.scenarios ? (output as Answers['assumptions']) : one,
      request,
      wording,
    );
  },
});

/** The questions as a job asks them: with the defaults and the plainer outputs that jobs were released with. */
export const outputQuestions = {
  ...questions,
  table,
  assumptions,
  modelAttribution: withDefaults(questions.modelAttribution, { variables }),
  bands: withDefaults(questions.bands, measuredBy(datatypes.level)),
  tracking: withDefaults(questions.tracking, measuredBy(datatypes.level)),
  /** With `earlier`, `against` names a scenario of that other job. */
  revision: withDefaults(questions.revision, { ...measuredBy(datatypes.level), earlier: definitionSchema.optional() }),
  sweep: withDefaults(questions.sweep, measuredBy(datatypes.percentDifference)),
};

export const outputSchema = schemaOf<(typeof outputQuestions)[keyof typeof questions]['schema']>(outputQuestions);

export type OutputRequest = z.output<typeof outputSchema>;

/** The names of the scenarios that an output is about. */
export function scenariosAsked(request: OutputRequest, scenarios: readonly { name: string }[]): string[] {
  if (request.scenario !== undefined) return [request.scenario];
  return request.scenarios ?? [outputQuestions[request.type].defaultScenario ?? scenarios.at(-1)?.name ?? 'baseline'];
}

/** What an output, or one of its scenarios, is compared with. */
export function againstAsked({ against, againstEach = {}, type, scenario }: OutputRequest, name = scenario): string {
  const own = Object.entries(againstEach).find(([one]) => one === name)?.[1];
  return own ?? against ?? outputQuestions[type].defaultAgainst ?? 'baseline';
}

export const earlierAsked = (request: OutputRequest) => (request as { earlier?: Definition }).earlier;
