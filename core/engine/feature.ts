import { z } from 'zod';
import type { RunContext, Task } from '../job/kind';
import type { ItemId, Stored } from '../project/item';
import type { Block } from '../blocks/blocks';
import type { WrittenFile } from '../export/write/write-blocks';
import type { Item } from './item-graph';
import type { OpenProject } from './open-project';
import type { Session } from './session';

export const itemId = z.int().positive();

/** A file that the user chose or dropped. The page sends its bytes, and never a path. */
export const uploadedFile = z.strictObject({ name: z.string().min(1), bytes: z.instanceof(Uint8Array) });

/** What a type of item means. The frame does the rest: names, order, undo, the bin, revisions, what is out of date. */
export interface ItemType<Spec = unknown, Content = unknown> {
  name: string;
  /** Plain JSON. It is checked on writing, and on reading, since the file may be anyone's. */
  spec: z.ZodType<Spec>;
  /** The items that it rests on. */
  inputs?(spec: Spec): ItemId[];
  /** The item that it is listed under, and goes to the bin with. */
  parent?(spec: Spec): ItemId | undefined;
  /** Names are unique among the items of a type that have the same scope, such as a model's scenarios. */
  scope?(spec: Spec): ItemId | undefined;
  /**
   * Makes the content from the spec and the inputs, which are up to date by then. `undefined` keeps the content that
   * is there. An item of such a type is a draft until it is first kept.
   */
  compute?(item: Item<Spec, Content>, session: Session): Promise<Content | undefined>;
  /** What tells the revision that is about to be kept from the others, such as what has changed since the last. */
  revisionLabel?(item: Item<Spec, Content>, project: OpenProject): string;
  /** For a type whose spec also holds notes or chart settings, on which its content does not rest. */
  annotations?: {
    /** Whether two specs differ in nothing else. */
    onlyChange(kept: Spec, now: Spec): boolean;
    /** An earlier spec with today's annotations, so that going back loses none. */
    carry(earlier: Spec, now: Spec): Spec;
  };
  /** Whether an input's edit, which is not yet kept, leaves alone all that this type takes from it. */
  outlastsEdit?(input: Item): boolean;
  /** The part of the content that other items rest on, by default all of it. */
  fingerprint?(content: Content): unknown;
  seed?(spec: Spec): number | undefined;
  /** The item as it stands, for reports and exports. */
  blocks?(item: Item<Spec, Content>, session: Session): Promise<Block[]>;
  /** Exports of its own, by the file's ending. `undefined` leaves the file to `blocks`. */
  write?(item: Item<Spec, Content>, fileName: string, session: Session): Promise<WrittenFile[] | undefined>;
}

export const defineItemType = <Spec, Content>(type: ItemType<Spec, Content>): ItemType<Spec, Content> => type;

export interface ChoreContext extends RunContext {
  /** A value from the project. The thread remembers the last few, so the same object comes back. */
  read<Value>(stored: Stored<Value>): Promise<Value>;
  /** As in a job's sources. With `again`, the project's copy is replaced. */
  download(address: string, fetchReply: () => Promise<Uint8Array>, again?: boolean): Promise<Uint8Array>;
}

/** Work for a worker thread. Its input and output must survive structured cloning. */
export interface Chore<Input = unknown, Output = unknown> {
  name: string;
  run(input: Input, context: ChoreContext): Output | Promise<Output>;
}

export const defineChore = <Input, Output>(name: string, run: Chore<Input, Output>['run']): Chore<Input, Output> => ({
  name,
  run,
});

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
  /** What its chores spread over threads, beyond the kinds' own tasks. */
  tasks?: Task<never, never, unknown>[];
  /** Called for a job that the command line has kept, whose inputs are by then `project:ID`, to add related items. */
  adoptJob?(job: { kind: string }, name: string, session: Session): Promise<void>;
}

export const defineFeature = <Handlers extends Record<string, Handler>>(
  feature: Feature<Handlers>,
): Feature<Handlers> => feature;
