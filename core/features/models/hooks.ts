/** Where the features that rest on models join in. */
import type { Editor } from '../../engine/editor';
import { defineHook } from '../../engine/feature';
import type { Session } from '../../engine/session';
import type { ModelDocument } from '../../model/document';
import type { Baseline } from '../../model/revise';
import type { ItemId } from '../../project/item';

/** A model has come in with its data. The answer is an item that was made for it, and is worth showing first. */
export const modelImported =
  defineHook<(model: ItemId, session: Session) => Promise<ItemId | undefined> | ItemId | undefined>();

/** The solution that an edit is to keep, if the model has a baseline. */
export const solvedBaseline = defineHook<(model: ItemId, session: Session) => Promise<Baseline> | undefined>();

/** Called within the edit that gives a model other periods to solve. */
export const windowChanged = defineHook<(model: ItemId, editor: Editor, session: Session) => void>();

/** Adds what the project has made of a model, such as its scenarios, to the document that is about to be written. */
export const modelExported =
  defineHook<(model: ItemId, document: ModelDocument, session: Session) => Promise<ModelDocument>>();
