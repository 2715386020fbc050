import type { Progress } from '../../common/progress';
import { Cancelled } from '../../common/refusal';
import { singleThreadContext } from '../../job/context';
import type { RunContext } from '../../job/kind';
import type { Stored } from '../../project/item';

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

export type Chores = ReadonlyMap<string, Chore<never>>;

export interface ProjectAccess {
  read(stored: string): unknown;
  keptDownload(address: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  keepDownload(address: string, bytes: Uint8Array): void | Promise<void>;
}

/** What the engine does for a chore while it runs. */
export type ChoreServices = ProjectAccess & { progress: Progress };

export interface ChoreRunner {
  run(name: string, input: unknown, signal: AbortSignal, services: ChoreServices): Promise<unknown>;
  stop?(): Promise<void>;
}

export const performer =
  (chores: Chores) => async (name: string, input: unknown, context: RunContext, project: ProjectAccess) => {
    const chore = chores.get(name);
    if (!chore) throw new Error(`No feature lists the chore "${name}".`);
    return chore.run(input as never, {
      ...context,
      read: async <Value>(stored: Stored<Value>) => (await project.read(stored)) as Value,
      async download(address, fetchReply, again = false) {
        const kept = again ? undefined : await project.keptDownload(address);
        if (kept) return kept;
        const bytes = await fetchReply();
        await project.keepDownload(address, bytes);
        return bytes;
      },
    });
  };

/** Runs chores on the engine's own thread, for the command line. */
export const inlineRunner = (chores: Chores): ChoreRunner => ({
  run(name, input, signal, services) {
    const context = singleThreadContext((fraction, message) => {
      if (signal.aborted) throw new Cancelled();
      services.progress(fraction, message);
    });
    return performer(chores)(name, input, context, services);
  },
});
