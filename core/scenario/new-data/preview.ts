import { z } from 'zod';
import { byName } from '../../common/by-name';
import { likeliestName } from '../../common/likeliest-name';
import { Refusal } from '../../common/refusal';
import { transposeIfAcross } from '../../data/across';
import { valuesOn } from '../../data/frame';
import { distanceFromFirst, periodAt, periodsOf } from '../../data/period';
import type { Table } from '../../data/table';
import { nameFor } from '../../expression/names';
import { companionOf } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { factsOf } from '../../model/facts/facts';
import { compileModel } from '../../model/model';
import { frameFromTable } from '../../model/wide-table';
import { lastOutturnFinder, withOutturns } from '../actuals';
import { modelOf, type Setup, type Solution } from '../setup';
import { scaleDoubt, type ScaleDoubt, type Overlap } from './units';

/** By the file's heading: the variable that it is, where an empty name leaves it out, and what it is multiplied by. */
export const choicesSchema = byName(
  z.strictObject({ name: z.string().optional(), factor: z.number().positive().optional() }),
);

export type Choices = z.output<typeof choicesSchema>;

export interface NewCell extends Overlap {
  period: string;
}

/** One series of a file, against the forecast that it is brought to. */
export interface NewSeries {
  heading: string;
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

/** What a table would change in a forecast. Until the user chooses, a doubt that has a remedy is mended by it. */
export function previewNewData(
  table: Table,
  forecast: Solution & { setup: Setup },
  document: ModelDocument,
  choices: Choices,
): NewSeries[] {
  const { setup } = forecast;
  const [{ timeline }, { window }, facts] = [forecast.frame, setup, factsOf(document)];
  const match = matcherOf(document);
  const given = frameFromTable(table, (heading) => match.exact(heading) !== undefined);
  if (given.timeline.frequency !== timeline.frequency)
    throw new Refusal(`The model is ${timeline.frequency}, but these data are ${given.timeline.frequency}.`, {
      field: 'data',
    });
  const [known, lastOutturn] = [withOutturns(forecast), lastOutturnFinder(setup, forecast.observed)];
  const [periods, chosen] = [periodsOf(given.timeline), new Map(Object.entries(choices))];
  const taken = new Map<string, string>();

  const series = Array.from(given.columns, ([heading, values]): NewSeries => {
    const name = (chosen.get(heading)?.name ?? match.exact(heading))?.toUpperCase() || undefined;
    if (!name) {
      const likely = match.exact(heading) ?? match.likely(heading);
      const unmatched = { heading, factor: 1, cells: [], outside: [], solvedAway: [] };
      return likely && (likely === heading || !given.columns.has(likely))
        ? { ...unmatched, likely: { name: likely, label: facts.variable(likely).label } }
        : unmatched;
    }
    if (taken.has(name))
      throw new Refusal(`Both ${taken.get(name)} and ${heading} would be ${name}. Leave one out.`, { variable: name });
    taken.set(name, heading);
    const olds = valuesOn(timeline, known, name);
    const filled = periods.flatMap((period, i) =>
      Number.isFinite(values[i]) ? { period, value: values[i], t: distanceFromFirst(timeline, period) } : [],
    );
    const isInside = ({ t }: { t: number }): boolean => t >= 0 && t <= window.end;
    const inside = filled.filter(isInside).map(({ period, value, t }) => ({
      period,
      value,
      t,
      old: olds[t],
      isHistory: t <= lastOutturn(name) && !Number.isNaN(olds[t]),
    }));
    const { kind, label } = facts.variable(name);
    const doubt = scaleDoubt(inside, kind);
    const factor = chosen.get(heading)?.factor ?? doubt?.factor ?? 1;
    const scaled = inside.map((cell) => ({
      ...cell,
      value: factor === 1 ? cell.value : Number((cell.value * factor).toPrecision(15)),
    }));
    const differs = ({ value, old }: NewCell, by = 1e-9): boolean => !(Math.abs(value - old) <= by * Math.abs(old));
    const isSolved = modelOf(setup).equations.has(name);
    return {
      heading,
      name,
      label,
      isRelative: ['flow', 'stock', 'price', 'debt'].includes(kind),
      doubt,
      factor,
      cells: scaled.filter((cell) => !cell.isHistory || differs(cell)).map(({ t: _, ...cell }) => cell),
      outside: filled.filter((cell) => !isInside(cell)).map(({ period }) => period),
      solvedAway: scaled.flatMap((cell) =>
        isSolved && cell.t >= window.start && differs(cell, 1e-6) ? periodAt(timeline, cell.t) : [],
      ),
    };
  });
  const rank = ({ name, likely, doubt }: NewSeries): number => (doubt || likely ? 0 : name ? 1 : 2);
  return series.sort((a, b) => rank(a) - rank(b));
}

/** The table with the preview's names and scales, for a model's own data. A series that matches nothing stays as it is. */
export function correctedTable(given: Table, series: readonly NewSeries[]): Table {
  const table = transposeIfAcross(given);
  const columns = table.columns.flatMap((column, i): Table['columns'] => {
    const found = i > 0 ? series.find(({ heading }) => heading === column.name.trim().toUpperCase()) : undefined;
    if (!found || column.type !== 'number') return [column];
    if (!found.name) return found.likely?.name === found.heading ? [] : [column];
    return [
      {
        ...column,
        name: found.name === found.heading ? column.name : found.name,
        values: column.values.map((value) => value * found.factor),
      },
    ];
  });
  return { ...table, columns };
}
