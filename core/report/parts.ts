import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Block } from '../blocks/blocks';
import { imageSchema } from '../blocks/image';
import { byName } from '../common/by-name';
import { itemId } from '../common/ids';
import type { ItemId } from '../project/item';
import { datatypes, datatypeSchema } from '../scenario/datatypes';
import { displaySchema, viewSchema } from '../scenario/display';
import { periodSchema } from '../scenario/periods';
import { networkSchema } from '../scenario/questions/network/network';
import { anyRequestSchema } from '../scenario/questions/questions';
import { pinnedPattern } from '../scenario/questions/request';
import { scenarioReference } from '../scenario/reference';
import { languageSchema } from './languages/languages';
import { quotationsIn } from './quotation';

const blockTypes = ['heading', 'text', 'figures', 'equation', 'table', 'chart', 'network', 'image'];

/** Blocks are only ever drawn, and every drawing treats their strings as text. */
export const blockSchema = z.custom<Block>(
  (value) => z.looseObject({ id: z.string(), type: z.enum(blockTypes) }).safeParse(value).success,
);

/** Scenarios against another. */
export const reportScenariosSchema = z.object({ against: scenarioReference, scenarios: z.array(scenarioReference) });

const layout = {
  /** To the right of the part before it. */
  beside: z.boolean().optional(),
  /** It shows one of the scenarios alone, counted from 1. */
  only: z.int().min(1).optional(),
};

/** `cast` is the stored name for the scenarios that are compared. A part without its own follows the report's. */
const part = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ id: z.string(), type: z.literal(type), cast: reportScenariosSchema.optional(), ...layout, ...shape });

/** What the user adds to a chart. A note, a target and a range are for the panel with that `key`, or else for all. */
const chartMarks = z.object({
  notes: z
    .array(z.object({ panel: z.string().optional(), x: z.string(), text: z.string(), series: z.string().optional() }))
    .default([]),
  targets: z
    .array(z.object({ panel: z.string().optional(), y: z.number().optional(), label: z.string().optional() }))
    .default([]),
  series: z
    .array(
      z.object({
        of: z.string(),
        label: z.string().optional(),
        mark: z.enum(['line', 'bar', 'area', 'point']).optional(),
        right: z.boolean().optional(),
      }),
    )
    .default([]),
  min: z.number().optional(),
  max: z.number().optional(),
  unit: z.string().optional(),
  rightUnit: z.string().optional(),
  xLabel: z.string().optional(),
});

export type ChartMarks = z.output<typeof chartMarks>;

const finish = { source: z.string().optional(), marks: chartMarks.optional() };

/** Replace those of the block that a part shows. */
const captions = {
  title: z.string().optional(),
  /** Without the block's own title, which the heading over it says already. */
  untitled: z.boolean().optional(),
  foot: z.string().optional(),
  ...finish,
};

export const questions = ['charts', 'assumptions', 'why', 'likely', 'sweep', 'table'] as const;

export const partSchema = z.discriminatedUnion('type', [
  part('heading', { text: z.string(), notes: z.string().optional(), newPage: z.boolean().optional() }),
  part('text', { text: z.string() }),
  part('figures', {
    variables: z.string().default(''),
    datatype: datatypeSchema.default(datatypes.percentDifference),
    denominator: z.string().optional(),
    /** By default the last that is solved. */
    period: periodSchema.optional(),
    decimals: z.int().min(0).max(12).optional(),
    ...captions,
  }),
  /** A table or a chart of scenarios. */
  part('view', { view: viewSchema, ...finish }),
  /** Options across, and variables down. */
  part('scorecard', {
    variables: z.string().default(pinnedPattern),
    periods: z.array(periodSchema).optional(),
    ...captions,
  }),
  /** Any other question, and one block of its answer or all. */
  part('question', { request: anyRequestSchema, block: z.string().optional(), ...captions }),
  part('image', { image: imageSchema, description: z.string().optional(), ...captions }),
  /** What a tab of a comparison shows: all of it, or one block. */
  part('analysis', {
    question: z.enum(questions),
    display: displaySchema.prefault({}),
    block: z.string().optional(),
    ...captions,
  }),
  /** The neighbours of a variable, with their shares of the first scenario's effect. */
  part('network', {
    network: networkSchema.omit({ type: true, scenario: true, scenarios: true, against: true }),
    ...captions,
  }),
  /** While the section is presented. `hidden` lists sliders as "scenario.step.line". */
  part('sliders', { hidden: z.array(z.string()).default([]) }),
  /** One block of another item, such as an estimate. `name` is what the list of parts calls it. */
  part('result', {
    item: itemId,
    block: z.string(),
    name: z.string().optional(),
    /** As of a warning, which may come and go. */
    mayBeAbsent: z.boolean().optional(),
    ...captions,
  }),
  /** A block that cannot be made again, as it was on the day that it was added. */
  part('copy', { block: blockSchema, from: z.string(), on: z.string(), ...captions }),
]);

export const reportSpec = z.object({
  cast: reportScenariosSchema.optional(),
  parts: z.array(partSchema).default([]),
  /** Ends with where the figures came from. */
  provenance: z.boolean().default(true),
  /** The last period that it looks at, where a part does not say. */
  horizon: periodSchema.optional(),
  language: languageSchema.optional(),
  /** The user's own translations, by language and then by the English. */
  glossaries: z.partialRecord(languageSchema, byName(z.string())).optional(),
  /** Without it, as in the first release, `effect` in a text is per cent of the level for every variable, and labels are the model's own. */
  naturalEffects: z.boolean().optional(),
});

/** All of a report that bears on how a part is filled. */
export const framingSchema = reportSpec.omit({ parts: true, provenance: true });

export type Framing = z.output<typeof framingSchema>;
export type ReportScenarios = z.output<typeof reportScenariosSchema>;
export type Part = z.output<typeof partSchema>;
export type PartOf<Type extends Part['type']> = Extract<Part, { type: Type }>;
export type ReportSpec = z.output<typeof reportSpec>;

type Unnumbered<Written> = Written extends unknown ? Omit<Written, 'id'> : never;

/** A part as a program writes it, before it has an id and its defaults. */
export type NewPart = Unnumbered<z.input<typeof partSchema>>;

export const numbered = (written: NewPart): Part => partSchema.parse({ ...written, id: randomUUID() });

/** The part with a change to each text of the user's that may hold fields. */
export function withTexts(given: Part, change: (text: string) => string): Part {
  const changed = (text?: string): string | undefined => text && change(text);
  if (given.type === 'sliders') return given;
  if (given.type === 'heading') return { ...given, text: change(given.text), notes: changed(given.notes) };
  if (given.type === 'text') return { ...given, text: change(given.text) };
  if (given.type !== 'view') return { ...given, title: changed(given.title), foot: changed(given.foot) };
  const { title, heading, foot } = given.view;
  return { ...given, view: { ...given.view, title: changed(title), heading: changed(heading), foot: changed(foot) } };
}

export function textsOf(given: Part): string[] {
  const texts: string[] = [];
  withTexts(given, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}

export const needsScenarios = (given: Part): boolean =>
  given.only !== undefined ||
  ['figures', 'scorecard', 'question', 'view', 'analysis', 'network'].includes(given.type) ||
  textsOf(given).some((text) => text.includes('{'));

export const itemsQuotedIn = (given: Part): ItemId[] => [
  ...new Set(
    textsOf(given)
      .flatMap(quotationsIn)
      .map(({ item }) => item),
  ),
];

/** The report's own, and those of its parts. */
export const scenariosIn = ({ cast, parts }: Pick<ReportSpec, 'cast' | 'parts'>): ReportScenarios[] =>
  [cast, ...parts.map((one) => one.cast)].filter((one) => one !== undefined);

export function inputsOf(spec: Pick<ReportSpec, 'cast' | 'parts'>): ItemId[] {
  const scenarios = scenariosIn(spec).flatMap(({ against, scenarios }) => [against, ...scenarios]);
  const results = spec.parts.flatMap((one) => [...(one.type === 'result' ? [one.item] : []), ...itemsQuotedIn(one)]);
  return [...new Set([...scenarios.map(({ id }) => id), ...results])];
}
