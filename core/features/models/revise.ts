import type { z } from 'zod';
import { Refusal } from '../../common/refusal';
import type { Editor } from '../../engine/editor';
import type { Session } from '../../engine/session';
import type { ModelDocument } from '../../model/document';
import type { Edited } from '../../model/edit';
import type { Baseline } from '../../model/revise';
import type { ItemId } from '../../project/item';
import { solvedBaseline, windowChanged } from './hooks';
import { modelType, storedModel } from './item-type';
import { modelChore, modelHandler, type Given, type ModelChore } from './model-chore';

/** Keeps a changed model as a new revision. A change that another has overtaken is made again on top of it. */
export async function revise<Input, Output extends Edited>(
  model: ItemId,
  chore: ModelChore<Input, Output>,
  input: Input,
  label: (output: Output) => string,
  session: Session,
  also?: (editor: Editor) => void,
): Promise<Omit<Output, 'document'>> {
  const { project } = session;
  for (;;) {
    const before = storedModel(project, model);
    const output = await session.work(chore, { model: before, input }, 'Changing the model');
    if (storedModel(project, model) !== before) continue;
    const { document, ...rest } = output;
    // It rests on what it rested on before: an edit does not bring a model up to date.
    const { revision } = project.item(model, modelType);
    const basis = revision && { spec: revision.spec, inputs: revision.inputs };
    session.edit(label(output), (editor) => {
      editor.keep(model, document, { basis });
      also?.(editor);
    });
    return rest;
  }
}

export async function baselineToKeep(
  model: ItemId,
  session: Session,
): Promise<{ baseline?: Baseline; warnings: string[] }> {
  try {
    return { baseline: await session.hooked(solvedBaseline).at(0)?.(model, session), warnings: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { warnings: ['The baseline could not be solved before this change, so no add factor was recalculated.'] };
  }
}

/** With the variables whose equations it set. */
export type Changed = Edited & { variables?: string[] };

interface ModelEdit<Input> {
  /** Runs on a worker. */
  change(document: ModelDocument, input: Input & { baseline?: Baseline }): ModelDocument | Changed | Promise<Changed>;
  /** Completes "Undo …". */
  label(input: Input, variables: string[]): string;
  needsBaseline?(input: Input): boolean;
  setsWindow?(input: Input): boolean;
}

/** The handler of one kind of change to a model. */
export function modelEdit<Shape extends z.ZodRawShape>(name: string, fields: Shape, edit: ModelEdit<Given<Shape>>) {
  const chore = modelChore(name, async (document, input: Given<Shape> & { baseline?: Baseline }) => {
    const changed = await edit.change(document, input);
    return { variables: [] as string[], warnings: [], ...('document' in changed ? changed : { document: changed }) };
  });
  return modelHandler(chore, fields, async (input, session) => {
    const { id } = input;
    const { baseline, warnings } = edit.needsBaseline?.(input) ? await baselineToKeep(id, session) : { warnings: [] };
    const followers = edit.setsWindow?.(input) ? session.hooked(windowChanged) : [];
    const follow = (editor: Editor): void => followers.forEach((follower) => follower(id, editor, session));
    const label = ({ variables = [] }: Changed): string => edit.label(input, variables);
    const output = await revise(id, chore, Object.assign({ baseline }, input), label, session, follow);
    return { ...output, warnings: [...output.warnings, ...warnings] };
  });
}
