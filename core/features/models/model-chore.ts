import type { ModelDocument } from '../../model/document';
import type { Stored } from '../../project/item';
import { defineChore, type Chore, type ChoreContext } from '../../engine/feature';

export type ModelChore<Input, Output> = Chore<{ model: Stored<ModelDocument>; input: Input }, Output>;

/** Work on one model, which the worker reads from the project and remembers. */
export function modelChore<Output, Input = undefined>(
  name: string,
  run: (document: ModelDocument, input: Input, context: ChoreContext) => Output | Promise<Output>,
): ModelChore<Input, Output> {
  return defineChore(`models.${name}`, async ({ model, input }, context) =>
    run(await context.read(model), input, context),
  );
}
