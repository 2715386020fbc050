import { z } from 'zod';
import type { Task } from '../job/kind';
import type { ItemRules } from './item-graph';
import type { Hook, ItemActions, Session } from './session';
import type { Chore } from './threads/chore';

export { itemId, revisionId } from '../common/ids';
export { defineChore, type Chore, type ChoreContext } from './threads/chore';

/** A file that the user chose or dropped. The page sends its bytes, and never a path. */
export const uploadedFile = z.strictObject({ name: z.string().min(1), bytes: z.instanceof(Uint8Array) });

/** What a type of item means. The frame does the rest: names, order, undo, the bin, revisions, what is out of date. */
export type ItemType<Spec = unknown, Content = unknown> = Omit<ItemRules<Spec, Content>, 'compute'> &
  ItemActions<Spec, Content>;

export const defineItemType = <Spec, Content>(type: ItemType<Spec, Content>): ItemType<Spec, Content> => type;

export interface Extension {
  type: string;
  extend(base: never): object;
}

/** Adds to a type of an earlier feature. `base` is that type so far, so that its own work can be wrapped. */
export const extendType = <Spec, Content>(
  { name }: ItemType<Spec, Content>,
  extend: (base: ItemType<Spec, Content>) => Partial<ItemType<Spec, Content>>,
): Extension => ({ type: name, extend });

/** A point at which later features join in. `session.hooked` gives their answers. */
export const defineHook = <Answer>(): Hook<Answer> => ({});

export const onHook = <Answer>(hook: Hook<Answer>, answer: NoInfer<Answer>) => ({ hook, answer });

/** One call of the API. The page is not trusted, so its input is checked first. */
export interface Handler<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  run(input: z.output<Schema>, session: Session): Output | Promise<Output>;
}

export function handler<Shape extends z.ZodRawShape, Output>(
  fields: Shape,
  run: Handler<z.ZodObject<Shape, z.core.$strict>, Output>['run'],
): Handler<z.ZodObject<Shape, z.core.$strict>, Output> {
  return { input: z.strictObject(fields), run };
}

export interface Feature<Handlers extends Record<string, Handler> = Record<string, Handler>> {
  handlers: Handlers;
  types?: ItemType[];
  chores?: Chore<never>[];
  /** What its chores spread over threads. */
  tasks?: Task<never, never, unknown>[];
  extensions?: Extension[];
  hooks?: { hook: Hook<unknown>; answer: unknown }[];
}

/** By name. Each may use those before it. */
export type Features = Record<string, Feature>;

export const defineFeature = <Handlers extends Record<string, Handler>>(
  feature: Feature<Handlers>,
): Feature<Handlers> => feature;
