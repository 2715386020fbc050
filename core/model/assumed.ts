/** Values that Ceteris fills in are noted, so that they can be told from data and filled in anew. */
import { z } from 'zod';
import { withColumns, type Frame } from '../data/frame';
import { ordinalAt } from '../data/period';
import type { ModelDocument } from './document';

/** Which note: of a forecast's assumptions, or of history that was worked out from the equations. */
type Purpose = 'forecast' | 'history';

/** For each series, its cells as the period's ordinal and the value. */
const noteSchema = z.array(z.tuple([z.string(), z.array(z.tuple([z.int(), z.number()]))]));

/** The model with `data`, which differ from its own only in gaps that were filled. */
export function withAssumed(document: ModelDocument, data: Frame, purpose: Purpose): ModelDocument {
  const note: z.infer<typeof noteSchema> = [];
  for (const [name, values] of data.columns) {
    const given = document.data.columns.get(name);
    const filled =
      values === given
        ? []
        : [...values.keys()].filter((t) => Number.isFinite(values[t]) && Number.isNaN(given?.[t] ?? NaN));
    if (filled.length > 0) note.push([name, filled.map((t) => [ordinalAt(data.timeline, t), values[t]])]);
  }
  return { ...document, data, own: new Map(document.own).set(purpose, note) };
}

/** The data without the assumed values at the end of each series. One that has been changed since is data. */
export function unassumedData({ data, own }: ModelDocument, purpose: Purpose): Frame {
  const emptied = (noteSchema.safeParse(own.get(purpose)).data ?? []).flatMap(
    ([name, cells]): [string, Float64Array][] => {
      const values = data.columns.get(name);
      if (!values) return [];
      const assumed = new Map(cells);
      const end = values.findLastIndex(
        (value, t) => !Number.isNaN(value) && value !== assumed.get(ordinalAt(data.timeline, t)),
      );
      return [[name, values.slice().fill(NaN, end + 1)]];
    },
  );
  return withColumns(data, emptied);
}
