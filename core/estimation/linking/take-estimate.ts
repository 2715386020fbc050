import { firstFree } from '../../common/first-free';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { describeCompanions } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { applyEdit, type Edited } from '../../model/edit';
import { specificationOf } from '../../model/estimated';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import type { Offered } from './estimated-model';
import { takenFrom, withTaken, type Link, type Placement, type Taken } from './link';
import {
  addFactorsFor,
  followingPeriods,
  historyInWindow,
  holdingOn,
  observedPart,
  seriesFor,
  windowInWords,
} from './take-series';

/** A name in an equation's text: not the E of a number, and not a flag. */
const namePattern = /(?<![\p{L}\d_.@])[\p{Lu}\p{Lo}_][\p{L}\d_]*/gu;
const splitFlags = (statement: string): string[] => /^(<[A-Z]+> )?(.*)$/s.exec(statement)?.slice(1) ?? [];

/** The estimate's own variables that these of its equations mention. */
export function variablesUsed({ written, data }: ModelDocument, equations: readonly string[]): string[] {
  const mentioned = equations.flatMap((name) => splitFlags(written.get(name) ?? '')[1].match(namePattern) ?? []);
  return [...new Set(mentioned)].filter((name) => data.columns.has(name));
}

/** A model made from an estimate, which remembers what it took. */
export function linkedModel({ model, breaks }: Offered, estimate: number): ModelDocument {
  const series = variablesUsed(model, [...model.written.keys()]).map((name) => [name, name]);
  return withTaken(model, estimate, {
    equations: Object.fromEntries(model.written),
    series: Object.fromEntries(series),
    window: windowInWords(model),
    breaks,
    spared: [],
  });
}

/** The series to bring along, each under the name that it had last time or one that the model does not use. */
function namesForNewSeries(wanted: string[], document: ModelDocument, earlier: Taken['series']): Taken['series'] {
  const inUse = new Set([...compileModel(document.equations).variables, ...document.data.columns.keys()]);
  const named = wanted.map((name) => {
    const free = firstFree(
      name,
      (n) => `${name}_${n}`,
      (tried) => inUse.has(tried),
    );
    inUse.add(free);
    return [name, earlier[name] ?? free];
  });
  return Object.fromEntries(named);
}

const isNumbered = ({ data }: ModelDocument): boolean => data.timeline.first === 1;

/** A model that numbers such periods as every fifth year from 1 goes on doing so, since its scenarios name those numbers. */
function numberedLike(document: ModelDocument, offered: Offered): Offered {
  const { data } = offered.model;
  if (!isNumbered(document) || !data.timeline.step) return offered;
  const timeline = { frequency: data.timeline.frequency, first: 1, length: data.timeline.length };
  return { ...offered, model: { ...offered.model, data: { ...data, timeline } } };
}

export function checkFits(document: ModelDocument, { model }: Offered, placement?: Placement): void {
  const [own, theirs] = [model.data.timeline, document.data.timeline];
  if (theirs.length === 0) throw new Refusal('The model has no data yet. Give it data first.');
  if (own.frequency !== theirs.frequency) {
    throw new Refusal(`The model is ${theirs.frequency}, but the estimate is ${own.frequency}.`);
  }
  if (own.step !== theirs.step && !isNumbered(document)) {
    const [ours, other] = [theirs, own].map(({ step = 1 }) => counted(step, 'year'));
    throw new Refusal(
      `The model goes in steps of ${ours}, but the estimate in steps of ${other}, so their lags differ.`,
    );
  }
  const gone = placement?.equations.filter((name) => !model.written.has(name)) ?? [];
  if (gone.length > 0) {
    throw new Refusal(`The estimate no longer explains ${listInWords(gone, 5)}. Put it into the model again.`);
  }
}

/** The breaks are always the estimate's. The headlines are the user's, for as long as the equations are the same ones. */
function followingGroups(document: ModelDocument, { model }: Offered, before?: Taken): ModelDocument['groups'] {
  const same = Object.keys(before?.equations ?? {}).join() === [...model.written.keys()].join();
  const renewed = same ? ['Breaks'] : ['Breaks', 'Headline'];
  return new Map([
    ...[...document.groups].filter(([name]) => !renewed.includes(name)),
    ...[...model.groups].filter(([name]) => renewed.includes(name)),
  ]);
}

/**
 * Brings an estimate's equations and series into a model, or renews those that it took before. All else in the model
 * stays, and so does an equation that the user has changed since.
 */
export function takeEstimate(
  current: ModelDocument,
  given: Offered,
  { estimate, placement }: Link,
  baseline?: Frame,
): Edited {
  const offered = numberedLike(current, given);
  checkFits(current, offered, placement);
  const { model } = offered;
  const before = takenFrom(current, estimate);
  const explained = placement?.equations ?? [...model.written.keys()];
  const brought = variablesUsed(model, explained).filter((name) => !placement?.names[name]);
  const series = placement
    ? namesForNewSeries(brought, current, before?.series ?? {})
    : Object.fromEntries(brought.map((name) => [name, name]));
  const nameOf = (name: string): string => series[name] ?? placement?.names[name] ?? name;

  const equations = Object.fromEntries(
    explained.map((name) => {
      const targets = variablesUsed(model, [name]).map(nameOf);
      const hiding = Object.keys(specificationOf(model, name)?.coefficients ?? {}).find((own) =>
        targets.includes(own.toUpperCase()),
      );
      if (hiding)
        throw new Refusal(
          `The coefficient ${hiding} has the name of a variable of the model. Rename it in the estimate.`,
        );
      const [flags = '', body] = splitFlags(model.written.get(name) ?? '');
      return [nameOf(name), flags + body.replace(namePattern, nameOf)];
    }),
  );
  const earlier = Object.entries(before?.equations ?? {});
  const spared = earlier.filter(([name, text]) => current.written.get(name) !== text).map(([name]) => name);
  const renewed = explained.filter((name) => !spared.includes(nameOf(name)));
  const dropped = earlier.map(([name]) => name).filter((name) => !equations[name] && !spared.includes(name));

  let document = placement ? current : followingPeriods(current, offered, before);
  if (renewed.length > 0) {
    const update = renewed.map((name) => equations[nameOf(name)]).join('\n');
    document = applyEdit(document, { update }).document;
  }
  if (dropped.length > 0) document = applyEdit(document, { delete: dropped.join(' ') }).document;

  const { slots } = compileModel(document.equations);
  const unused = new Set(Object.values(before?.series ?? {}).filter((name) => !slots.has(name)));
  const inUse = <Value>(entries: (readonly [string, Value])[]) =>
    new Map(entries.filter(([name]) => !unused.has(name)));
  const addFactors = addFactorsFor(
    document,
    offered,
    renewed.map((name) => [name, nameOf(name)]),
    before,
    placement?.keepBaseline,
  );
  const labels = brought.map((name) => [series[name], model.descriptions.get(name) ?? name] as const);
  document = describeCompanions({
    ...document,
    data: {
      ...document.data,
      columns: inUse([...document.data.columns, ...seriesFor(document, offered, series), ...addFactors]),
    },
    descriptions: inUse([...labels, ...document.descriptions]),
    groups: placement ? document.groups : followingGroups(document, offered, before),
  });

  const replaced = renewed.flatMap((name) => placement?.names[name] ?? []);
  const held = earlier.length > 0 ? before?.held : historyInWindow(current, replaced);
  const span = earlier.length > 0 ? observedPart(held, document, offered, renewed) : windowOf(document);
  const fitted =
    placement?.keepBaseline && span
      ? holdingOn(baseline ?? document.data, document, replaced, Object.values(series), span)
      : { document, warnings: [] };
  const breaks = offered.breaks
    .filter(({ variable }) => series[variable])
    .map((one) => ({ ...one, variable: nameOf(one.variable), explains: one.explains.map(nameOf) }));
  const taken = { equations, series, window: windowInWords(model), breaks, spared, ...(held && { held }) };
  return { document: withTaken(fitted.document, estimate, taken), warnings: fitted.warnings };
}
