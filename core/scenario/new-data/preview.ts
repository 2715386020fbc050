import { likeliestName } from '../../common/likeliest-name';
import { Refusal } from '../../common/refusal';
import { valuesOn, type Frame } from '../../data/frame';
import { distanceFromFirst, periodsOf } from '../../data/period';
import type { Table } from '../../data/table';
import { isSteady } from '../../data/variable-kinds';
import { nameFor } from '../../expression/names';
import { companionOf } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { factsOf } from '../../model/facts/facts';
import { compileModel } from '../../model/model';
import { frameFromTable, withSeriesAcross } from '../../model/wide-table';
import { scaledBy, type Choices } from './corrections';
import type { Known } from './known';
import { scaleDoubt, type NewCell, type ScaleDoubt } from './units';

/** One series of a file, against the forecast that it is brought to. */
export interface NewSeries {
  /** In upper case, as a model reads it. */
  heading: string;
  /** As the file spells it. */
  written: string;
  /** The model's variable, unless none matches or the series is left out. */
  name?: string;
  label?: string;
  /** What a heading that matches nothing may stand for. */
  likely?: { name: string; label: string };
  /** Whether a change in it is read in per cent, which one in a rate or a balance is not. */
  isRelative?: boolean;
  doubt?: ScaleDoubt;
  factor: number;
  /** In the model's units. History that is as it was is left out. */
  cells: NewCell[];
  /** Periods that lie before the model's data or after its solved periods. */
  outside: string[];
  /** The periods in which the solve would put its own figure in the place of this one, were it only the model's data. */
  solvedAway: string[];
}

/** The variable that a heading is, by its name or its description, or else the one that it is likeliest to be. */
function matcherOf(document: ModelDocument) {
  const model = compileModel(document.equations);
  const own = model.variables.filter((name) => !companionOf(model, name));
  const described = new Map<string, string | undefined>();
  for (const name of own) {
    const description = document.descriptions.get(name)?.trim().toUpperCase();
    if (description) described.set(description, described.has(description) ? undefined : name);
  }
  return {
    exact: (heading: string) =>
      [heading, nameFor(heading)].find((name) => model.slots.has(name)) ?? described.get(heading),
    likely: (heading: string) =>
      likeliestName(nameFor(heading), own) ?? described.get(likeliestName(heading, described.keys()) ?? ''),
  };
}

const differs = ({ value, old }: NewCell, by = 1e-9): boolean => !(Math.abs(value - old) <= by * Math.abs(old));

/** A series' filled cells, each beside what is known of its period. */
function cellsOf(given: Frame, heading: string, name: string, { frame, window, lastActual, data }: Known) {
  const on = (from: Frame, column = name) => valuesOn(given.timeline, from, column);
  const [values, olds, own] = [on(given, heading), on(frame), data && on(data)];
  return periodsOf(given.timeline).flatMap((period, i) => {
    if (!Number.isFinite(values[i])) return [];
    const t = frame.timeline.length > 0 ? distanceFromFirst(frame.timeline, period) : i;
    const isInWindow = !!window && t >= window.start && t <= window.end;
    return {
      cell: { period, value: values[i], old: olds[i], isHistory: t <= lastActual(name) && !Number.isNaN(olds[i]) },
      own: own?.[i] ?? NaN,
      isInWindow,
      isOutside: !data && (t < 0 || t > (window?.end ?? t)),
    };
  });
}

/**
 * What a table would change. Until the user chooses, a doubt that has a remedy is mended by it. `standing` are the
 * corrections of a data set that the model follows: its equations may rest on the same data, so it is not spliced unasked.
 */
export function previewNewData(
  table: Table,
  known: Known,
  document: ModelDocument,
  choices: Choices,
  standing?: Choices,
): NewSeries[] {
  const [facts, match, model] = [factsOf(document), matcherOf(document), compileModel(document.equations)];
  const given = frameFromTable(table, (heading) => match.exact(heading) !== undefined);
  const { frequency, length } = known.frame.timeline;
  if (length > 0 && given.timeline.frequency !== frequency)
    throw new Refusal(`The model is ${frequency}, but these data are ${given.timeline.frequency}.`, { field: 'data' });
  const [chosen, before] = [choices, standing ?? {}].map((all) => new Map(Object.entries(all)));
  const spellings = new Map(
    withSeriesAcross(table).columns.map(({ name }) => [name.trim().toUpperCase(), name.trim()]),
  );
  const taken = new Map<string, string>();

  const series = Array.from(given.columns.keys(), (heading): NewSeries => {
    const written = spellings.get(heading) ?? heading;
    const named = chosen.get(heading)?.name ?? before.get(heading)?.name ?? match.exact(heading);
    const name = named?.toUpperCase() || undefined;
    if (!name) {
      // A column that the model has kept as a spare series was seen before.
      const isSpare = !!standing && document.data.columns.has(heading);
      const likely = match.exact(heading) ?? (isSpare ? undefined : match.likely(heading));
      const unmatched = { heading, written, factor: 1, cells: [], outside: [], solvedAway: [] };
      return likely && (likely === heading || !given.columns.has(likely))
        ? { ...unmatched, likely: { name: likely, label: facts.variable(likely).label } }
        : unmatched;
    }
    if (taken.has(name))
      throw new Refusal(`Both ${taken.get(name)} and ${heading} would be ${name}. Leave one out.`, { variable: name });
    taken.set(name, heading);
    const filled = cellsOf(given, heading, name, known);
    const inside = filled.filter(({ isOutside }) => !isOutside);
    const { kind, label } = facts.variable(name);
    const doubt = scaleDoubt(
      inside.map(({ cell, own }) => (cell.value === own ? { ...cell, old: own } : cell)),
      kind,
    );
    const isMended = doubt?.kind !== 'base' || !standing || !!before.get(heading)?.factor;
    const factor = chosen.get(heading)?.factor ?? ((isMended && doubt?.factor) || 1);
    const periods = chosen.get(heading)?.periods ?? doubt?.periods;
    const fresh = inside.flatMap(({ cell: raw, own, isInWindow }) => {
      const cell = { ...raw, value: scaledBy(raw.value, periods?.includes(raw.period) === false ? 1 : factor) };
      return differs({ ...cell, old: own }) && (!cell.isHistory || differs(cell)) ? { cell, isInWindow } : [];
    });
    return {
      heading,
      written,
      name,
      label,
      isRelative: isSteady(kind),
      doubt,
      factor,
      cells: fresh.map(({ cell }) => cell),
      outside: filled.flatMap(({ cell, isOutside }) => (isOutside ? cell.period : [])),
      solvedAway: fresh.flatMap(({ cell, isInWindow }) =>
        isInWindow && model.equations.has(name) && differs(cell, 1e-6) ? cell.period : [],
      ),
    };
  });
  const rank = ({ name, likely, doubt, cells }: NewSeries): number =>
    doubt || likely ? 0 : cells.length > 0 ? 1 : name ? 2 : 3;
  return series.sort((a, b) => rank(a) - rank(b));
}

/** What the preview changes of a table. A series that matches nothing needs no correction. */
export function correctionsOf(series: readonly NewSeries[]): Choices {
  const changed = series.flatMap(({ heading, name, likely, factor, doubt }) => {
    if (!name) return likely?.name === heading ? [[heading, { name: '' }]] : [];
    const scale = factor !== 1 && { factor, ...(doubt?.periods && { periods: doubt.periods }) };
    return name === heading && !scale ? [] : [[heading, { name, ...scale }]];
  });
  return Object.fromEntries(changed);
}

/** What a script, which cannot look at the preview, must not pass over. */
export const doubtsInWords = (series: readonly NewSeries[]): string[] =>
  series.flatMap(({ heading, likely, doubt }) =>
    likely && likely.name !== heading
      ? `${heading} matches no variable: is it ${likely.name}?`
      : doubt
        ? `${heading}: ${doubt.words}`
        : [],
  );

/** The new names, units and base years that a followed data set's corrections do not fit, in words. */
export function uncoveredIn(series: readonly NewSeries[], standing: Choices): string[] {
  const before = new Map(Object.entries(standing));
  return series.flatMap((one) => {
    const [{ factor = 1, periods } = {}, { doubt }] = [before.get(one.heading), one];
    const isSameFactor = Math.abs(factor / (doubt?.factor ?? 1) - 1) < 1e-9;
    const fits = isSameFactor && (factor === 1 || String(periods) === String(doubt?.periods));
    if (one.likely || (doubt && !fits)) return doubtsInWords([one]);
    return fits ? [] : `${one.heading} no longer needs its correction.`;
  });
}
