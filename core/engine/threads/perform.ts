import type { RunContext } from '../../job/kind';
import type { Stored } from '../../project/item';
import { chores } from '../../features/registry';

export interface ProjectAccess {
  read(stored: string): unknown;
  keptDownload(address: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  keepDownload(address: string, bytes: Uint8Array): void | Promise<void>;
}

export async function performChore(
  name: string,
  input: unknown,
  context: RunContext,
  project: ProjectAccess,
): Promise<unknown> {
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
}
