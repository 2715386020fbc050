import { Refusal } from '../common/refusal';
import type { Frame } from '../data/frame';
import type { Timeline } from '../data/period';
import type { Table } from '../data/table';
import { emptyModel, type ModelDocument } from './document';
import { printEquations } from './equation';
import { frameFromTable } from './formats/wide-table';
import { onTimeline } from './frames';
import { compileModel } from './model';
import { normaliseSource } from './source/normalise';

const companions = [
  ['_A', 'Add factor:'],
  ['_D', 'Fix dummy:'],
  ['_X', 'Fix value:'],
  ['_FITTED', 'Fitted  value:'],
];

/** Describes each add factor, fix dummy, fix value and fitted value that has no description by its variable's. */
export function describeCompanions(document: ModelDocument): ModelDocument {
  if (document.descriptions.size === 0) return document;
  const model = compileModel(document.equations);
  const descriptions = new Map(document.descriptions);
  for (const [name, description] of document.descriptions) {
    for (const [suffix, prefix] of model.equations.has(name) ? companions : []) {
      if (model.slots.has(name + suffix) && !descriptions.has(name + suffix))
        descriptions.set(name + suffix, prefix + description);
    }
  }
  return { ...document, descriptions };
}

/** Gives a variable its description, and its companions theirs unless they have their own. An empty one is removed. */
export function withDescription(document: ModelDocument, name: string, description: string): ModelDocument {
  const descriptions = new Map(document.descriptions);
  for (const [suffix, prefix] of companions) {
    if (descriptions.get(name + suffix) === prefix + descriptions.get(name)) descriptions.delete(name + suffix);
  }
  if (description) descriptions.set(name, description);
  else descriptions.delete(name);
  return describeCompanions({ ...document, descriptions });
}

/** A model from source form. `more` gives its name, data, window, descriptions and so on, with names in upper case. */
export function modelFromSource(source: string, more: Partial<ModelDocument> = {}): ModelDocument {
  const { equations, written } = normaliseSource(source);
  if (equations.length === 0) throw new Refusal('The model has no equations.');
  return describeCompanions({ ...emptyModel('Model'), ...more, equations: printEquations(equations), source, written });
}

/** Moves the data, window and kept solutions to a timeline that holds the old one. */
export function widened(document: ModelDocument, timeline: Timeline): ModelDocument {
  const by = document.data.timeline.first - timeline.first;
  return {
    ...document,
    data: onTimeline(document.data, timeline),
    window: document.window && { start: document.window.start + by, end: document.window.end + by },
    keptSolutions: new Map(Array.from(document.keptSolutions, ([name, frame]) => [name, onTimeline(frame, timeline)])),
  };
}

/** Lays a frame over the model's data: its filled cells override, and its periods and columns are added. */
export function withFrame(document: ModelDocument, frame: Frame): ModelDocument {
  const [old, given] = [document.data.timeline, frame.timeline];
  if (old.length === 0) return { ...document, data: frame };
  if (old.frequency !== given.frequency) {
    throw new Refusal(`The model is ${old.frequency}, but these data are ${given.frequency}.`, { field: 'data' });
  }
  const first = Math.min(old.first, given.first);
  const timeline = { ...old, first, length: Math.max(old.first + old.length, given.first + given.length) - first };
  const wide = widened(document, timeline);
  const columns = new Map(wide.data.columns);
  for (const [name, values] of onTimeline(frame, timeline).columns) {
    const under = columns.get(name);
    columns.set(name, under ? values.map((value, t) => (Number.isNaN(value) ? under[t] : value)) : values);
  }
  return { ...wide, data: { timeline, columns } };
}

/** As `withFrame`, for a table with periods in its first column and a variable in each other. */
export function withTable(document: ModelDocument, table: Table): ModelDocument {
  const { slots } = compileModel(document.equations);
  const labels = table.columns.flatMap(({ name, description }): [string, string][] =>
    description ? [[name.trim().toUpperCase(), description]] : [],
  );
  const described = { ...document, descriptions: new Map([...labels, ...document.descriptions]) };
  return describeCompanions(
    withFrame(
      described,
      frameFromTable(table, (name) => slots.has(name)),
    ),
  );
}
