import type { z } from 'zod';
import type { Reply } from '../common/reply';
import type { Activity } from './activities';
import type { Features, Handler } from './feature';
import type { Item } from './item-graph';
import type { Preferences } from './preferences';

export interface CallOptions {
  signal?: AbortSignal;
}

type Call<H> =
  H extends Handler<infer Schema, infer Output>
    ? (input: z.input<Schema>, options?: CallOptions) => Promise<Awaited<Output>>
    : never;

/** `api.items.keep({ id })`: a function for each handler of each feature. */
export type ApiOf<All extends Features> = {
  [Name in keyof All]: { [Method in keyof All[Name]['handlers']]: Call<All[Name]['handlers'][Method]> };
};

export interface ProjectState {
  file: string;
  name: string;
  readOnly: boolean;
  /** Those in the bin too. */
  items: Item[];
  undo?: string;
  redo?: string;
}

/** What every window is told, after each change and before the answer to the call that made it. */
export interface EngineState {
  project?: ProjectState;
  preferences: Preferences;
  /** The data files that can be read and written. */
  dataFormats: {
    labels: string[];
    endings: string[];
    unread: Record<string, string>;
    writers: { ending: string; label: string }[];
  };
  /** Files that the user opened from outside the window, which it should take and import. */
  filesWaiting: number;
  /** Why the project that was to be opened at the start could not be. */
  notice?: string;
}

export interface EngineFunctions {
  call(method: string, input: unknown, callId: number): Promise<Reply>;
  abandon(callId: number): void;
  cancel(activityId: number): void;
}

export interface WindowFunctions {
  state(state: EngineState): void;
  activities(activities: Activity[]): void;
}
