import type { z } from 'zod';
import type { Reply } from '../common/reply';
import type { Activity } from '../engine/activities';
import type { Handler } from '../engine/feature';
import type { features } from './features';
import type { Item } from '../engine/item-graph';
import type { Preferences } from '../engine/preferences';

export interface CallOptions {
  signal?: AbortSignal;
}

type Call<H> =
  H extends Handler<infer Schema, infer Output>
    ? (input: z.input<Schema>, options?: CallOptions) => Promise<Awaited<Output>>
    : never;

type Features = typeof features;

/** `api.items.keep({ id })`: a function for each handler of each feature. */
export type Api = {
  [Name in keyof Features]: { [Method in keyof Features[Name]['handlers']]: Call<Features[Name]['handlers'][Method]> };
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
