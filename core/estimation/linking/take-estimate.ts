import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { withColumns, type Frame } from '../../data/frame';
import { periodAt, type Span } from '../../data/period';
import { describeCompanions, withFrame } from '../../model/build';
import type { ModelDocument } from '../../model/document';
import { applyEdit, fitAddFactors, type Edited } from '../../model/edit';
import { onTimeline, windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { continued } from './continue-series';
import type { BuiltModel } from './estimated-model';
import { takenFrom, withTaken, type Link, type Placement, type Taken } from './link';

export type Offered = Pick<BuiltModel, 'model' | 'breaks' | 'warnings'>;

/** A name in an equation's text: not the E of a number, and not a flag. */
const namePattern = /(?<![\w.])[A-Z_]\w*/g;
const splitFlags = (statement: string): string[] => /^(<[A-Z]+> )?(.*)$/.exec(statement)?.slice(1) ?? [];

const windowInWords = ({ data, window }: ModelDocument): string[] =>
  window ? [window.start, window.end].map((place) => periodAt(data.timeline, place)) : [];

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
    let free = name;
    for (let n = 2; inUse.has(free); n++) free = `${name}_${n}`;
    inUse.add(free);
    return [name, earlier[name] ?? free];
  });
  return Object.fromEntries(named);
}

/** The estimate's series on the model's timeline. Beyond the estimate's periods, the model's own values stand. */
function seriesFor(document: ModelDocument, offered: Offered, names: Taken['series'], window: Span): Frame['columns'] {
  const { timeline, columns } = document.data;
  const own = offered.model.data.timeline;
  const isBeyond = (t: number): boolean =>
    t < own.first - timeline.first || t >= own.first + own.length - timeline.first;
  const impulses = offered.breaks.filter(({ term }) => /^(impulse|commonImpulse):/.test(term));
  const moved = onTimeline(offered.model.data, timeline).columns;
  const filled = Object.entries(names).flatMap(([name, target]) => {
    const values = moved.get(name);
    if (!values) return [];
    const guess = continued(
      values,
      impulses.some(({ variable }) => variable === name),
    );
    // An explained variable needs no guess where it is solved.
    const solvedFrom = offered.model.written.has(name) ? window.start : Infinity;
    const beyond = (t: number): number => {
      const had = columns.get(target)?.[t] ?? NaN;
      return !Number.isNaN(had) || t >= solvedFrom ? had : guess[t];
    };
    return [[target, values.map((value, t) => (isBeyond(t) ? beyond(t) : value))] as const];
  });
  return new Map(filled);
}

/** A model made from the estimate grows with its data, and follows its window unless the user has set another. */
function followingPeriods(document: ModelDocument, { model }: Offered, before?: Taken): ModelDocument {
  const grown = withFrame(document, { timeline: model.data.timeline, columns: new Map() });
  const companions = [...compileModel(document.equations).equations.keys()]
    .flatMap((name) => [`${name}_A`, `${name}_X`, `${name}_D`])
    .flatMap((name) => {
      const values = grown.data.columns.get(name);
      return values ? [[name, values.map((value) => value || 0)] as const] : [];
    });
  const wide = { ...grown, data: withColumns(grown.data, companions) };
  if (!model.window || windowInWords(document).join() !== before?.window.join()) return wide;
  const by = model.data.timeline.first - wide.data.timeline.first;
  return { ...wide, window: { start: model.window.start + by, end: model.window.end + by } };
}

export function checkFits(document: ModelDocument, { model }: Offered, placement?: Placement): void {
  const [own, theirs] = [model.data.timeline, document.data.timeline];
  if (theirs.length === 0) throw new Refusal('The model has no data yet. Give it data first.');
  if (own.frequency !== theirs.frequency) {
    throw new Refusal(`The model is ${theirs.frequency}, but the estimate is ${own.frequency}.`);
  }
  const gone = placement?.equations.filter((name) => !model.written.has(name)) ?? [];
  if (gone.length > 0) {
    throw new Refusal(`The estimate no longer explains ${listInWords(gone, 5)}. Put it into the model again.`);
  }
}

const withoutColumns = ({ timeline, columns }: Frame, names: string[]): Frame => ({
  timeline,
  columns: new Map([...columns].filter(([name]) => !names.includes(name))),
});

/** Sets these variables' add factors so that their equations hold on a solution, which then stays the solution. */
function holdingOn(solution: Frame, document: ModelDocument, names: string[]): Edited {
  const solved = withFrame(document, onTimeline(solution, document.data.timeline));
  const { document: fitted, warnings } = fitAddFactors(solved, names, windowOf(document));
  const addFactors = [...fitted.data.columns].filter(([column]) => names.some((name) => column === `${name}_A`));
  return { document: { ...document, data: withColumns(document.data, addFactors) }, warnings };
}

/**
 * Brings an estimate's equations and series into a model, or renews those that it took before. All else in the model
 * stays, and so does an equation that the user has changed since.
 */
export function takeEstimate(
  current: ModelDocument,
  offered: Offered,
  { estimate, placement }: Link,
  baseline?: Frame,
): Edited {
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
    const update = renewed.map((name) => `FRML ${equations[nameOf(name)]} $`).join('\n');
    document = applyEdit(document, { update }).document;
  }
  if (dropped.length > 0) document = applyEdit(document, { delete: dropped.join(' ') }).document;

  const window = windowOf(document);
  const { slots } = compileModel(document.equations);
  const unused = Object.values(before?.series ?? {}).filter((name) => !slots.has(name));
  const kept = [...document.data.columns].filter(([name]) => !unused.includes(name));
  const residuals = onTimeline(model.data, document.data.timeline).columns;
  const addFactors = renewed.flatMap((name) => {
    const values = residuals.get(`${name}_A`)?.map((value) => (Number.isNaN(value) ? 0 : value));
    return values ? [[`${nameOf(name)}_A`, values] as const] : [];
  });
  const columns = new Map([...kept, ...seriesFor(document, offered, series, window), ...addFactors]);
  const labels = brought.map((name): [string, string] => [series[name], model.descriptions.get(name) ?? name]);
  const breaks = offered.breaks
    .filter(({ variable }) => series[variable])
    .map((one) => ({ ...one, variable: nameOf(one.variable), explains: one.explains.map(nameOf) }));
  const groups = new Map(document.groups);
  if (!placement) groups.delete('Breaks');
  if (!placement && breaks.length > 0) groups.set('Breaks', breaks.map(({ variable }) => variable).join(' '));
  document = describeCompanions({
    ...document,
    data: { ...document.data, columns },
    descriptions: new Map([...labels, ...document.descriptions].filter(([name]) => !unused.includes(name))),
    groups,
  });

  const replaced = renewed.flatMap((name) => placement?.names[name] ?? []);
  const fitted = placement?.keepBaseline
    ? holdingOn(withoutColumns(baseline ?? document.data, Object.values(series)), document, replaced)
    : { document, warnings: [] };
  const taken = { equations, series, window: windowInWords(model), breaks, spared };
  return { document: withTaken(fitted.document, estimate, taken), warnings: fitted.warnings };
}
