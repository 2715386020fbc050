import { z } from 'zod';
import { likeliestName } from '../../../common/likeliest-name';
import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import { distanceFromFirst, parsePeriod, periodAt } from '../../../data/period';
import { dataReferenceSchema } from '../../../data/reference';
import { nameFor } from '../../../expression/names';
import { instrumentsSchema, seriesByName, sigmaFields, type Observation } from '../../observation';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { stepObject, type StepRun } from '../kind';
import type { Remedy } from '../remedy';

export const observeSchema = stepObject({
  /** The outturns, or for a job a file that is laid out like its data. */
  observe: z.union([dataReferenceSchema, seriesByName]),
  splice: z.string().optional(),
  identities: z.enum(['meet', 'report']).default('meet'),
  /** Identities that revised history breaks are worked out again. */
  recalculate: z.boolean().optional(),
  instruments: instrumentsSchema.default('auto'),
  ...sigmaFields,
  /** Where the outturns came from, for the reader. */
  source: z.string().optional(),
});

export type ObserveStep = z.output<typeof observeSchema>;
type Series = z.output<typeof seriesByName>;

export const fileOf = ({ observe }: ObserveStep) => dataReferenceSchema.safeParse(observe).data;

export const seriesIn = (step: ObserveStep): Series => (fileOf(step) ? {} : (step.observe as Series));

const variableOf = (written: string, setup: Setup): string | undefined =>
  [variableNamed(setup, written), nameFor(written)].find((one) => modelOf(setup).slots.has(one));

/** Leaves some of a step's figures out. A name that the model lacks is given as `undefined`. */
export function dropping(
  label: string,
  step: ObserveStep,
  setup: Setup,
  isDropped: (name: string | undefined, t: number) => boolean,
): Remedy {
  const series = Object.entries(seriesIn(step)).flatMap(([written, cells]) => {
    const name = variableOf(written, setup);
    const left = Object.entries(cells).filter(
      ([period]) => !isDropped(name, name ? distanceFromFirst(setup.document.data.timeline, period) : NaN),
    );
    return left.length > 0 ? [[written, Object.fromEntries(left)]] : [];
  });
  return series.length > 0 ? { label, change: { observe: Object.fromEntries(series) } } : { label, steps: [] };
}

function respelling(step: ObserveStep, unknown: string[], setup: Setup): Remedy[] {
  const series = Object.entries(seriesIn(step));
  const taken = new Set(series.map(([written]) => variableOf(written, setup)));
  const free = modelOf(setup).variables.filter((name) => !taken.has(name));
  return unknown.slice(0, 3).flatMap((wrong) => {
    const meant = likeliestName(variableNamed(setup, wrong), free);
    if (!meant) return [];
    const observe = Object.fromEntries(series.map(([written, cells]) => [written === wrong ? meant : written, cells]));
    return { label: unknown.length > 1 ? `Use ${meant} for ${wrong}` : `Use ${meant}`, change: { observe } };
  });
}

/** The cells that the model can take. */
export function outturnsOf(step: ObserveStep, setup: Setup, warn?: StepRun['warn']): Observation['outturns'] {
  const { timeline } = setup.document.data;
  const outturns = new Map<string, Record<string, number>>();
  const [unknown, early] = [new Array<string>(), new Array<string>()];
  for (const [written, series] of Object.entries(seriesIn(step))) {
    const name = variableOf(written, setup);
    if (!name) unknown.push(written);
    for (const [period, value] of name ? Object.entries(series) : []) {
      if (!name || value === null) continue;
      const refuse = (fault: string) =>
        new Refusal(`The outturn of ${name} in ${period} ${fault}.`, { variable: name, period });
      if (parsePeriod(period)?.frequency !== timeline.frequency)
        throw refuse(`is of another frequency than the model, which is ${timeline.frequency}`);
      const t = distanceFromFirst(timeline, period);
      if (t > setup.window.end)
        throw refuse(`is after the solved periods, which end in ${periodAt(timeline, setup.window.end)}`);
      if (t < 0) early.push(`${name} in ${period}`);
      else outturns.set(name, Object.assign(outturns.get(name) ?? {}, { [periodAt(timeline, t)]: value }));
    }
  }
  if (unknown.length > 0) {
    const names = unknown.map((written) => variableNamed(setup, written));
    warn?.(`The model has no variable ${listInWords(names, Infinity, 'or')}, so those outturns are left out.`, [
      ...respelling(step, unknown, setup),
      dropping('Take them out', step, setup, (name) => !name),
    ]);
  }
  if (early.length > 0)
    warn?.(`These outturns are before the model’s data, and are left out: ${listInWords(early, 12)}.`, [
      dropping('Take them out', step, setup, (_, t) => t < 0),
    ]);
  return Object.fromEntries(outturns);
}
