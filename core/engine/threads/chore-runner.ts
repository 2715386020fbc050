import type { Progress } from '../../common/progress';
import { Cancelled } from '../../common/refusal';
import { singleThreadContext } from '../../job/context';
import { performChore, type ProjectAccess } from './perform';

/** What the engine does for a chore while it runs. */
export interface ChoreServices extends ProjectAccess {
  progress: Progress;
}

export interface ChoreRunner {
  run(name: string, input: unknown, signal: AbortSignal, services: ChoreServices): Promise<unknown>;
  warmUp(): void;
  stop(): Promise<void>;
}

/** Runs chores on the engine's own thread, for the command line. */
export const inlineRunner: ChoreRunner = {
  run(name, input, signal, services) {
    const context = singleThreadContext((fraction, message) => {
      if (signal.aborted) throw new Cancelled();
      services.progress(fraction, message);
    });
    return performChore(name, input, context, services);
  },
  warmUp() {},
  async stop() {},
};
