/** What Ceteris takes from a workfile, whichever format it was saved in. */
import { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { Timeline } from '../../data/period';

/** NaN is not JSON. */
const numbers = z.array(z.number().nullable());

const linkSchema = z.object({
  kind: z.enum(['equation', 'system']),
  /** An equation's expanded form, or a system's lines. */
  text: z.string(),
  specification: z.string().optional(),
  names: z.array(z.string()),
  values: numbers,
  /** The upper triangle, by rows. */
  covariance: numbers.optional(),
  /** The one that was used, which missing values may have made shorter than the one asked for. */
  sample: z.string().optional(),
  method: z.string().optional(),
});

export type Link = z.infer<typeof linkSchema>;

const named = <Schema extends z.ZodType>(schema: Schema) => z.array(z.tuple([z.string(), schema]));

/** What a model's text may refer to, beyond series. It is kept with a model or a table, as JSON. */
export const objectsSchema = z.object({
  scalars: named(z.number().nullable()),
  vectors: named(numbers),
  links: named(linkSchema),
});

export type Objects = z.infer<typeof objectsSchema>;

export interface StoredScenario {
  name: string;
  alias: string;
  overrides: string;
  excludes: string;
}

export interface StoredModel {
  name: string;
  text: string;
  log: string;
  dynamic: boolean;
  scenarios: StoredScenario[];
}

export interface PageContents extends Objects {
  timeline: Timeline;
  series: { name: string; values: Float64Array; description: string }[];
  groups: [string, string][];
  models: StoredModel[];
}

/** Only the page that is chosen is read, so that a fault in another does no harm. */
export interface Page {
  name?: string;
  hasModel: boolean;
  read(): PageContents;
}

export const emptyPage = (timeline: Timeline): PageContents => ({
  timeline,
  series: [],
  groups: [],
  models: [],
  scalars: [],
  vectors: [],
  links: [],
});

export const wordsIn = (text: string): string[] => text.toUpperCase().split(/\s+/).filter(Boolean);

export const withNulls = (values: Iterable<number>): (number | null)[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

export const saveAsWf2 = 'Open it in EViews 12 or later, and save it as a .wf2.';

export const cutOff = (): Refusal =>
  new Refusal('It is cut off: it ends before its contents do. Copy or save it again.');

export const otherFrequency = (): Refusal =>
  new Refusal('Its page is undated, or has another frequency. Only annual, quarterly and monthly pages can be read.');
