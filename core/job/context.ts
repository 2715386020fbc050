import { ignoreProgress, stage, type Progress } from '../common/progress';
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

/** The same context for one part of the work, whose progress fills only that part of the bar. */
export function contextWithin(context: RunContext, from: number, to: number): RunContext {
  const progress = stage(context.progress, from, to);
  return {
    ...context,
    progress,
    spread: (task, shared, items, report = progress) => context.spread(task, shared, items, report),
  };
}
