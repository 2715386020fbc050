import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import { indexOfOrdinal, ordinalAt, periodsOf, type Timeline } from '../data/period';
import type { Table } from '../data/table';
import { describeCompanions } from './descriptions';
import { emptyModel, frequencyOf, type ModelDocument } from './document';
import { applyEdit } from './edit';
import { printEquations } from './equation';
import { statedFactsOf, withFacts } from './facts/stated';
import { seriesOfTable } from './wide-table';
import { onTimeline } from './frames';
import { compileModel } from './model';
import { normaliseSource } from './source/normalise';

/** A model from source form. `more` gives its name, data, window, descriptions and so on, with names in upper case. */
export function modelFromSource(source: string, more: Partial<ModelDocument> = {}): ModelDocument {
  const { equations, written } = normaliseSource(source, more.data?.timeline.frequency ?? 'annual');
  if (equations.length === 0) throw new Refusal('The model has no equations.');
  return describeCompanions({ ...emptyModel('Model'), ...more, equations: printEquations(equations), source, written });
}

/** Gives a model data of any frequency. Functions such as @PCY then stand for other lags. */
function withData(document: ModelDocument, data: Frame): ModelDocument {
  const moved = { ...document, data };
  if (frequencyOf(moved) === frequencyOf(document)) return moved;
  const update = [...document.written.values()].filter((text) => text.includes('@')).join('\n');
  if (!update) return moved;
  const { equations } =
    document.source === undefined ? applyEdit(moved, { update }).document : modelFromSource(document.source, { data });
  return { ...moved, equations };
}

/** Moves the data, window and kept solutions to a timeline that holds the old one. */
export function widened(document: ModelDocument, timeline: Timeline): ModelDocument {
  const by = indexOfOrdinal(timeline, document.data.timeline.first);
  return {
    ...withData(document, onTimeline(document.data, timeline)),
    window: document.window && { start: document.window.start + by, end: document.window.end + by },
    keptSolutions: new Map(Array.from(document.keptSolutions, ([name, frame]) => [name, onTimeline(frame, timeline)])),
  };
}

/** Lays a frame over the model's data: its filled cells override, and its periods and columns are added. */
export function withFrame(document: ModelDocument, frame: Frame): ModelDocument {
  const [old, given] = [document.data.timeline, frame.timeline];
  if (old.length === 0) return withData(document, frame);
  if (old.frequency !== given.frequency) {
    throw new Refusal(`The model is ${old.frequency}, but these data are ${given.frequency}.`, { field: 'data' });
  }
  const indexes = Array.from({ length: given.length }, (_, t) => indexOfOrdinal(old, ordinalAt(given, t)));
  const between = indexes.findIndex((index) => !Number.isInteger(index));
  if (between >= 0) {
    const message = `The model goes in steps of ${old.step} years from ${old.first}, so it has no place for ${periodsOf(given)[between]}.`;
    throw new Refusal(message, { field: 'data' });
  }
  const [start, end] = [Math.min(0, indexes[0] ?? 0), Math.max(old.length - 1, indexes.at(-1) ?? 0)];
  const timeline = { ...old, first: ordinalAt(old, start), length: end - start + 1 };
  const wide = widened(document, timeline);
  const columns = new Map(wide.data.columns);
  for (const [name, values] of onTimeline(frame, timeline).columns) {
    const under = columns.get(name);
    columns.set(name, under ? values.map((value, t) => (Number.isNaN(value) ? under[t] : value)) : values);
  }
  return { ...wide, data: { timeline, columns } };
}

/** As `withFrame`, for a table with periods in its first column and a variable in each other. */
export function withTable(document: ModelDocument, given: Table): ModelDocument {
  const { slots } = compileModel(document.equations);
  const { frame, labels, facts } = seriesOfTable(given, (name) => slots.has(name));
  const descriptions = new Map([...labels, ...document.descriptions]);
  // What was said of the model's own variables stands.
  const own = new Map(Object.entries(statedFactsOf(document).variables ?? {}));
  const variables = Object.fromEntries(Array.from(facts, ([name, stated]) => [name, { ...stated, ...own.get(name) }]));
  const described = facts.size > 0 ? withFacts(document, { variables }) : document;
  return describeCompanions(withFrame({ ...described, descriptions }, frame));
}
