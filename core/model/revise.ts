/** The changes that the model workspace makes, beyond a job's edits. */
import { Refusal, unlessRefused } from '../common/refusal';
import { withColumns, type Frame } from '../data/frame';
import { parsePeriod, placeOf, type Span } from '../data/period';
import { describeCompanions, widened } from './build';
import type { ModelDocument } from './document';
import { applyEdit, fitAddFactors, type Edited } from './edit';
import { printEquations } from './equation';
import { onTimeline, withDefaults } from './frames';
import { compileModel, equationOf } from './model';
import { solvedForAddFactor } from './residuals';
import { solve, solverOptions } from './solve/solve';
import { equationsOf, normaliseStatements } from './source/normalise';
import { sourceText } from './source/recover';

export interface Baseline {
  frame: Frame;
  window: Span;
}

const mostPeriods = 5000;

/** The baseline, with a path for each variable that has just got its first equation. */
function withNewVariables(document: ModelDocument, { frame, window }: Baseline): Frame {
  const known = withColumns(document.data, onTimeline(frame, document.data.timeline).columns);
  const added = [...compileModel(document.equations).equations.values()].filter(
    ({ variable }) => !known.columns.has(variable),
  );
  if (added.length === 0) return known;
  return (
    unlessRefused(
      () => solve(compileModel(printEquations(added)), known, window, solverOptions(document, { converge: '' })).frame,
    ) ?? known
  );
}

/** Sets the add factors of the variables that have one, so that the baseline still solves the model. */
function keepBaseline(document: ModelDocument, names: string[], baseline: Baseline): Edited {
  const model = compileModel(document.equations);
  const adjustable = names.filter(
    (name) =>
      baseline.frame.columns.has(name) && model.equations.has(name) && solvedForAddFactor(equationOf(model, name)),
  );
  return fitAddFactors(document, adjustable, baseline.window, withNewVariables(document, baseline));
}

/** Replaces or adds equations. With a baseline, each variable that is in it gets an add factor that keeps its path. */
export function reviseEquations(
  document: ModelDocument,
  text: string,
  baseline?: Baseline,
): Edited & { variables: string[] } {
  const [plain, flagged] = [normaliseStatements(text), normaliseStatements(text, true)];
  if (plain.length === 0) throw new Refusal('Type an equation, such as C = 0.8*Y.');
  const variables = plain.map(({ equation }) => equation.variable);
  const needsFlag = (i: number): boolean =>
    !!baseline?.frame.columns.has(variables[i]) && !solvedForAddFactor(plain[i].equation);
  const update = plain.map((statement, i) => (needsFlag(i) ? flagged[i] : statement).written).join('\n');
  const edited = applyEdit(document, { update });
  return { ...(baseline ? keepBaseline(edited.document, variables, baseline) : edited), variables };
}

/** Replaces the whole text. With a baseline, changed equations that have an add factor keep their paths. */
export function reviseSource(document: ModelDocument, source: string, baseline?: Baseline): Edited {
  const statements = normaliseStatements(source);
  const before = new Set(normaliseStatements(sourceText(document)).map(({ written }) => written));
  const changed = statements.filter(({ written }) => !before.has(written)).map(({ equation }) => equation.variable);
  const written = new Map(statements.map(({ equation, written }) => [equation.variable, written]));
  const revised = describeCompanions({
    ...document,
    equations: printEquations(equationsOf(statements)),
    source,
    written,
    eviews: new Map([...document.eviews].filter(([name]) => written.has(name) && !changed.includes(name))),
  });
  return baseline ? keepBaseline(revised, changed, baseline) : { document: revised, warnings: [] };
}

/** Makes variables exogenous. With a baseline they keep their paths in it, which their data may lack. */
export function deleteEquations(document: ModelDocument, pattern: string, baseline?: Baseline): Edited {
  const edited = applyEdit(document, { delete: pattern });
  const left = compileModel(edited.document.equations).equations;
  const paths = baseline ? onTimeline(baseline.frame, document.data.timeline).columns : [];
  const had = compileModel(document.equations).equations;
  const data = withColumns(
    document.data,
    [...paths].filter(([name]) => had.has(name) && !left.has(name)),
  );
  return { ...edited, document: { ...edited.document, data } };
}

/** Sets the periods that the data cover. With `carryForward`, each series keeps its last value in new periods at the end. */
export function withPeriods(
  document: ModelDocument,
  first: string,
  last: string,
  carryForward: boolean,
): ModelDocument {
  const [from, to] = [first, last].map((text, i) => {
    const period = parsePeriod(text);
    if (!period)
      throw new Refusal(`"${text}" is not a period. Write it like 2024, 2024Q1 or 2024M01.`, {
        field: i ? 'last' : 'first',
      });
    return period;
  });
  const old = document.data.timeline;
  const frequency = document.data.columns.size > 0 ? old.frequency : from.frequency;
  if (from.frequency !== frequency || to.frequency !== frequency)
    throw new Refusal(`Both periods must be ${frequency}.`, { field: 'last' });
  const length = to.ordinal - from.ordinal + 1;
  if (length < 1 || length > mostPeriods)
    throw new Refusal(`The last period must follow the first, by fewer than ${mostPeriods}.`, { field: 'last' });

  const moved = widened(document, { frequency, first: from.ordinal, length });
  const oldEnd = old.first + old.length - 1 - from.ordinal;
  const extend = (values: Float64Array): Float64Array =>
    values.map((value, t) => (t > oldEnd ? (values[oldEnd] ?? NaN) : value));
  const columns = carryForward
    ? new Map(Array.from(moved.data.columns, ([name, values]) => [name, extend(values)]))
    : moved.data.columns;
  const fits = moved.window && moved.window.start >= 0 && moved.window.end < length;
  return { ...moved, data: { ...moved.data, columns }, window: fits ? moved.window : undefined };
}

export interface TypedValues {
  name: string;
  start: string;
  end: string;
  /** One for each period from `start`, or a single one that holds up to `end`. */
  values: number[];
  /** Percent a period, for a single value. */
  growth?: number;
}

export function withValues(
  document: ModelDocument,
  { name, start, end, values, growth = 0 }: TypedValues,
): ModelDocument {
  const { timeline } = document.data;
  const [from, to] = [placeOf(timeline, start), placeOf(timeline, end)];
  if (to < from) throw new Refusal(`${end} is before ${start}.`, { field: 'end' });
  if (values.length > to - from + 1)
    throw new Refusal(`There are ${values.length} values, but ${start} to ${end} has room for ${to - from + 1}.`, {
      field: 'values',
    });
  const path =
    values.length > 1 ? values : Array.from({ length: to - from + 1 }, (_, i) => values[0] * (1 + growth / 100) ** i);
  return withCells(
    document,
    path.map((value, i) => ({ name, place: from + i, value })),
  );
}

export interface DataCell {
  name: string;
  place: number;
  /** `null` empties the cell. */
  value: number | null;
}

/** A series that the data lack starts from its default, such as zero for an add factor, or else as missing. */
export function withCells(document: ModelDocument, cells: readonly DataCell[]): ModelDocument {
  const model = compileModel(document.equations);
  const { timeline, columns } = withDefaults(model, document.data).frame;
  const changed = new Map<string, Float64Array>();
  for (const { name, place, value } of cells) {
    const isNew = model.equations.has(name) && !document.data.columns.has(name);
    const series =
      changed.get(name) ?? ((!isNew && columns.get(name)?.slice()) || new Float64Array(timeline.length).fill(NaN));
    series[place] = value ?? NaN;
    changed.set(name, series);
  }
  return { ...document, data: withColumns(document.data, changed) };
}
