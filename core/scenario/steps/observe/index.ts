import { z } from 'zod';
import { formatNumber } from '../../../blocks/format';
import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { distanceFromFirst, parsePeriod, periodAt, periodsOf } from '../../../data/period';
import { dataReferenceSchema } from '../../../data/reference';
import { nameFor } from '../../../expression/names';
import { describedName } from '../../../model/descriptions';
import { compileModel } from '../../../model/model';
import { frameFromTable } from '../../../model/wide-table';
import { outturnsOn } from '../../actuals';
import { instrumentsSchema, seriesByName, sigmaFields, type Observation } from '../../observation';
import { indexesInWords, rangeInWords } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { tellMoves } from '../goals/unusual';
import { defineStep, stepObject } from '../kind';
import { brokenIdentities, discrepanciesOf } from './discrepancies';
import { takeOutturns } from './take';

const schema = stepObject({
  /** The outturns, or for a job a file that is laid out like its data. */
  observe: z.union([dataReferenceSchema, seriesByName]),
  splice: z.string().optional(),
  identities: z.enum(['meet', 'report']).default('meet'),
  instruments: instrumentsSchema.default('auto'),
  ...sigmaFields,
  /** Where the outturns came from, for the reader. */
  source: z.string().optional(),
});

export type ObserveStep = z.output<typeof schema>;
type Series = z.output<typeof seriesByName>;

const fileOf = ({ observe }: ObserveStep) => dataReferenceSchema.safeParse(observe).data;

const seriesIn = (step: ObserveStep): Series => (fileOf(step) ? {} : (step.observe as Series));

function filledCells({ timeline, columns }: Frame): Record<string, Record<string, number>> {
  const periods = periodsOf(timeline);
  const filled = (values: Float64Array) =>
    periods.flatMap((period, t) => (Number.isFinite(values[t]) ? [[period, values[t]]] : []));
  return Object.fromEntries(Array.from(columns, ([name, values]) => [name, Object.fromEntries(filled(values))]));
}

/** The cells that the model can take. */
function outturnsOf(
  step: ObserveStep,
  setup: Setup,
  warn: (message: string) => void = () => {},
): Observation['outturns'] {
  const { timeline } = setup.document.data;
  const { slots } = modelOf(setup);
  const outturns = new Map<string, Record<string, number>>();
  const [unknown, early] = [new Array<string>(), new Array<string>()];
  for (const [written, series] of Object.entries(seriesIn(step))) {
    const name = [variableNamed(setup, written), nameFor(written)].find((one) => slots.has(one));
    if (!name) unknown.push(variableNamed(setup, written));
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
  if (unknown.length > 0)
    warn(`The model has no variable ${listInWords(unknown, Infinity, 'or')}, so those outturns are left out.`);
  if (early.length > 0)
    warn(`These outturns are before the model’s data, and are left out: ${listInWords(early, 12)}.`);
  return Object.fromEntries(outturns);
}

export const observe = defineStep({
  key: 'observe',
  schema,
  label: 'Outturns',
  hint: 'New data, which the solution keeps to',
  isBlank: () => false,
  inWords(step, { named, inFull, reader }) {
    const series = Object.entries(seriesIn(step));
    const periods = [...new Set(series.flatMap(([, cells]) => Object.keys(cells)))].sort();
    const what =
      series.length > 3 && (!inFull || reader)
        ? counted(series.length, 'series', 'series')
        : listInWords(series.map(([name]) => named([name])));
    return `Outturns${what && ` of ${what} for ${rangeInWords(periods)}`}${step.source && (inFull || !reader) ? `, from ${step.source}` : ''}`;
  },
  changes: (step, setup) =>
    Object.entries(outturnsOf(step, setup)).map(([name, cells]) => ({
      name,
      periods: Object.keys(cells).map((period) => distanceFromFirst(setup.document.data.timeline, period)),
      how: 'set',
    })),
  async load(step, { document }, sources) {
    const file = fileOf(step);
    if (!file) return { step, warnings: [] };
    const table = await sources.table(file);
    const frame = frameFromTable(table, (name) => compileModel(document.equations).slots.has(name));
    return { step: { ...step, observe: filledCells(frame) }, warnings: table.warnings };
  },
  needsSolution: true,
  apply(solved, step, run) {
    const { setup, scenario, parent, progress, observed } = run;
    if (fileOf(step)) throw new Refusal('Only a job can name a file of outturns. Drop the file on the forecast.');
    const { splice, identities, instruments, sigma, history } = step;
    const outturns = outturnsOf(step, setup, run.warn);
    const observation = { scenario, outturns, splice, identities, instruments, sigma, history, held: true };
    const { frame, moves } = takeOutturns(setup, solved, observation, observed, { scenario, parent, progress });
    observed.push(observation);
    tellMoves(moves, run);
    const broken = brokenIdentities(setup, solved, frame).map(
      ({ name, indexes }) => `${describedName(setup.document, name)} in ${indexesInWords(frame.timeline, indexes)}`,
    );
    if (broken.length > 0)
      run.warn(
        `With the revised history, these identities no longer hold: ${broken.join('; ')}. Bring their revised data too.`,
      );
    return frame;
  },
  review(solved, step, { setup, observed, warn }) {
    const own = outturnsOn(solved.timeline, [{ outturns: outturnsOf(step, setup) }]);
    for (const { name, gaps } of discrepanciesOf(setup, solved, observed)) {
      const large = gaps.filter(({ t, outturn, isLarge }) => isLarge && own.get(name)?.get(t) === outturn);
      const sizes = large.map(
        ({ t, gap }) => `${formatNumber(gap, { signed: true })} in ${periodAt(solved.timeline, t)}`,
      );
      if (large.length > 0)
        warn(
          `The outturn of ${describedName(setup.document, name)} differs from what its identity gives, by ${listInWords(sizes)}. The solution keeps to the identity.`,
        );
    }
  },
});
