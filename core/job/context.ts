import { ignoreProgress, type Progress } from '../common/progress';
import type { RunContext } from './kind';

/** A context that works on this thread alone and saves no files. */
export function singleThreadContext(progress: Progress = ignoreProgress): RunContext {
  return {
    progress,
    async spread(task, shared, items, report = progress) {
      const answer = task.prepare(shared);
      return items.map((item, done) => {
        report(done / items.length);
        return answer(item);
      });
    },
    save() {},
  };
}
