import type { Component } from 'svelte';
import type { Command, Icon } from '../controls/command';
import type { Item } from '../engine/state.svelte';

/** What the shell needs to know of a type of item. It is the default export of `workspaces/<name>/index.ts`. */
export interface Workspace<Spec = unknown> {
  type: string;
  /** The sidebar's heading that it is listed under. */
  group: 'Data' | 'Estimates' | 'Models' | 'Scenarios' | 'Comparisons' | 'Reports' | 'Results';
  icon: Icon;
  /** It is made anew for each item, so its state never mixes two. */
  view(item: Item<Spec>): Promise<{ default: Component<{ item: Item<Spec> }> }>;
  /** What a click on its group's heading opens. */
  page?(): Promise<{ default: Component }>;
  /** A word beside an item's name in the sidebar, for the part that it plays. */
  role?(item: Item<Spec>): string | undefined;
  /** Further words that the palette finds its items by. */
  keywords?(): Promise<Map<number, string>>;
  /** Makes a copy and gives its id, where a plain copy will not do. */
  duplicate?(item: Item<Spec>): Promise<number>;
  /** Lets the user see what an update would bring to an item that is out of date. Gives whether to go on. */
  beforeUpdate?(item: Item<Spec>): Promise<boolean>;
  /** Ways to make one, for the group's "+", the first page and the palette. */
  creators?(): Command[];
  /** Entries of its own for the menu of any item, of this type or another. */
  itemCommands?(item: Item): Command[];
  /** Further entries for the palette. */
  commands?(): Command[];
  /** What it does with dropped or chosen files. */
  imports?: {
    /** In lower case, with the dot. */
    endings: string[];
    /** Gets all the files, and returns those that it leaves to others. Models are asked before data. */
    take(files: File[]): Promise<File[]>;
  };
}

export const defineWorkspace = <Spec>(workspace: Workspace<Spec>): Workspace => workspace as unknown as Workspace;
