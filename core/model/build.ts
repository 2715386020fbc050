import { Refusal } from '../common/refusal';
import { transposeIfAcross } from '../data/across';
import type { Frame } from '../data/frame';
import type { Timeline } from '../data/period';
import type { Table } from '../data/table';
import { isName, nameFor } from '../expression/names';
import { describeCompanions } from './descriptions';
import { emptyModel, frequencyOf, type ModelDocument } from './document';
import { applyEdit } from './edit';
import { printEquations } from './equation';
import { frameFromTable } from './wide-table';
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
  const by = document.data.timeline.first - timeline.first;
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

/**
 * As `withFrame`, for a table with periods in its first column and a variable in each other. A column whose heading
 * cannot stand in an equation is there under a name too, and the heading describes it.
 */
export function withTable(document: ModelDocument, given: Table): ModelDocument {
  const { slots } = compileModel(document.equations);
  const table = transposeIfAcross(given);
  const frame = frameFromTable(table, (key) => slots.has(key) || slots.has(nameFor(key)));
  const columns = new Map(frame.columns);
  const labels = new Map<string, string>();
  for (const { name: heading, description } of table.columns) {
    const key = heading.trim().toUpperCase();
    // A name loses its letter case, and a chart should not shout CONSUMPTION.
    const isWord = /^\p{Lu}\p{Ll}{3,}$/u.test(heading);
    if (description || isWord) labels.set(key, description || heading);
    const values = frame.columns.get(key);
    if (!values || isName(key)) continue;
    let name = nameFor(key);
    for (let n = 2; columns.has(name); n++) name = `${nameFor(key)}_${n}`;
    columns.set(name, values);
    labels.set(name, description || heading.trim());
  }
  const descriptions = new Map([...labels, ...document.descriptions]);
  return describeCompanions(withFrame({ ...document, descriptions }, { ...frame, columns }));
}
