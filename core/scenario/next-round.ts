import { valuesOn, type Frame } from '../data/frame';
import { indexOfOrdinal, ordinalAt, type Span } from '../data/period';
import type { ModelDocument } from '../model/document';
import { windowOf } from '../model/frames';
import { differs } from './changes';
import { setupOf, type Setup, type Solution } from './setup';

/**
 * Where a forecast starts when the model has changed since the one before was published: that solution, on today's
 * periods and equations, with whatever the model's data have gained or changed meanwhile.
 */
export function carriedOver<Earlier extends Solution & { setup: Setup }>(
  earlier: Earlier,
  document: ModelDocument,
): Earlier {
  const [old, { timeline }] = [earlier.setup.document.data, document.data];
  const moved = (t: number): number => indexOfOrdinal(timeline, ordinalAt(old.timeline, t));
  const own = windowOf(document);
  const window: Span = {
    start: Math.max(own.start, moved(earlier.setup.window.start)),
    end: Math.max(own.end, Math.min(moved(earlier.setup.window.end), timeline.length - 1)),
  };
  const setup = setupOf({ ...document, window });
  const { data } = setup.document;
  const names = new Set([...data.columns.keys(), ...earlier.frame.columns.keys()]);
  const columns = Array.from(names, (name) => {
    const [now, then, solved] = [data, old, earlier.frame].map((frame: Frame) => valuesOn(timeline, frame, name));
    const isNew = (t: number): boolean => differs(now[t], then[t]) && !Number.isNaN(now[t]);
    return [
      name,
      solved.some((_, t) => isNew(t)) ? solved.map((value, t) => (isNew(t) ? now[t] : value)) : solved,
    ] as const;
  });
  return { ...earlier, setup, frame: { timeline, columns: new Map(columns) }, solved: false, dated: undefined };
}
