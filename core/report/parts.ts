import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { ItemId } from '../project/item';
import type { Block } from '../blocks/blocks';
import { quotationsIn } from './quotation';
import { datatypes, datatypeSchema } from '../scenario/datatypes';
import { displaySchema, viewSchema } from '../scenario/display';
import { periodSchema } from '../scenario/periods';
import { itemId } from '../common/ids';
import { networkSchema } from '../scenario/questions/network/network';
import { scenarioReference } from '../scenario/reference';

const blockTypes = ['heading', 'text', 'figures', 'equation', 'table', 'chart', 'network'];

/** Blocks are only ever drawn, and every drawing treats their strings as text. */
export const blockSchema = z.custom<Block>(
  (value) => z.looseObject({ id: z.string(), type: z.enum(blockTypes) }).safeParse(value).success,
);

/** Scenarios against another. */
export const reportScenariosSchema = z.object({ against: scenarioReference, scenarios: z.array(scenarioReference) });

/** A part without a `cast` of its own follows the report's scenarios. */
const part = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ id: z.string(), type: z.literal(type), cast: reportScenariosSchema.optional(), ...shape });

/** Replace those of the block that a part shows. */
const captions = { title: z.string().optional(), foot: z.string().optional() };

export const questions = ['charts', 'assumptions', 'why', 'likely', 'sweep'] as const;

export const partSchema = z.discriminatedUnion('type', [
  part('heading', { text: z.string() }),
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
  part('view', { view: viewSchema }),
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
});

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
  if (given.type === 'heading' || given.type === 'text') return { ...given, text: change(given.text) };
  if (given.type !== 'view') return { ...given, title: changed(given.title), foot: changed(given.foot) };
  const { title, heading, foot } = given.view;
  return { ...given, view: { ...given.view, title: changed(title), heading: changed(heading), foot: changed(foot) } };
}

function textsOf(given: Part): string[] {
  const texts: string[] = [];
  withTexts(given, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}

export const needsScenarios = (given: Part): boolean =>
  ['figures', 'view', 'analysis', 'network'].includes(given.type) || textsOf(given).some((text) => text.includes('{'));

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
