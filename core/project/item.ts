export type ItemId = number;

/** Stands for a value in the project. It is small, so it goes to a worker in the value's place. */
export type Stored<Value> = string & { readonly standsFor?: Value };

/** One kept state of an item's content, with what it was made from. It never changes. */
export interface Revision<Spec = unknown, Content = unknown> {
  id: number;
  /** Counted from 1 within the item. */
  number: number;
  label: string;
  spec: Spec;
  content: Stored<Content>;
  /** The hash of the part of the content that other items rest on. */
  fingerprint: string;
  /** The inputs as they were: by item, its fingerprint and, if it had one, its revision. */
  inputs: Record<ItemId, { fingerprint: string; revision?: number }>;
  seed: number | null;
  appVersion: string;
  /** The name in the settings of whoever kept it. */
  author?: string | null;
  createdAt: string;
}

export interface StoredItem<Spec = unknown> {
  id: ItemId;
  type: string;
  name: string;
  notes: string;
  position: number;
  /** What the user has asked for. The content follows from it and from the item's inputs. */
  spec: Spec;
  /** How it is shown, and the user's annotations. A change here makes nothing out of date. */
  view: Record<string, unknown>;
  /** The ids of its revisions, the current one last. */
  revisions: number[];
  createdAt: string;
  /** Set while it is in the bin. */
  deletedAt: string | null;
}

/** An item with its current revision. */
export interface ItemEntry {
  item: StoredItem;
  revision?: Revision;
}
