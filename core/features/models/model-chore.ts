import type { z } from 'zod';
import { defineChore, handler, itemId, type Chore, type ChoreContext, type Handler } from '../../engine/feature';
import type { Session } from '../../engine/session';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Stored } from '../../project/item';

export type ModelChore<Input, Output> = Chore<{ model: Stored<ModelDocument>; input: Input }, Output>;

export type OnModel<Input, Output> = (
  document: ModelDocument,
  input: Input,
  context: ChoreContext,
) => Output | Promise<Output>;

/** Work on one model, which the worker reads from the project and remembers. */
export const modelChore = <Output, Input = undefined>(
  name: string,
  run: OnModel<Input, Output>,
): ModelChore<Input, Output> =>
  defineChore(`models.${name}`, async ({ model, input }, context) => run(await context.read(model), input, context));

export type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & { id: ItemId };

/** A handler for the model `id`. It carries the chore that does its work, so that the two are written as one. */
export const modelHandler = <Shape extends z.ZodRawShape, Output>(
  chore: Chore<never>,
  fields: Shape,
  run: (input: Given<Shape>, session: Session) => Promise<Output>,
) => ({ chore, ...handler({ ...fields, id: itemId }, (input, session) => run(input as Given<Shape>, session)) });

export const choresOf = (handlers: Record<string, Handler & { chore?: Chore<never> }>): Chore<never>[] =>
  Object.values(handlers).flatMap(({ chore }) => chore ?? []);
