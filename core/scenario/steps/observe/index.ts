import { formatNumber } from '../../../blocks/format';
import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import { distanceFromFirst, periodAt, periodsOf } from '../../../data/period';
import { labelledName } from '../../../model/facts/facts';
import { compileModel } from '../../../model/model';
import { frameFromTable } from '../../../model/wide-table';
import { outturnsOn } from '../../actuals';
import { indexesInWords, rangeInWords } from '../../periods';
import { tellMoves } from '../goals/unusual';
import { defineStep } from '../kind';
import { accepting } from '../remedy';
import { brokenIdentities, discrepanciesOf, withIdentitiesRecalculated } from './discrepancies';
import { remediesForGaps } from './gaps';
import { fileOf, observeSchema, outturnsOf, seriesIn } from './outturns';
import { takeOutturns } from './take';

function filledCells({ timeline, columns }: Frame): Record<string, Record<string, number>> {
  const periods = periodsOf(timeline);
  const filled = (values: Float64Array) =>
    periods.flatMap((period, t) => (Number.isFinite(values[t]) ? [[period, values[t]]] : []));
  return Object.fromEntries(Array.from(columns, ([name, values]) => [name, Object.fromEntries(filled(values))]));
}

export const observe = defineStep({
  key: 'observe',
  schema: observeSchema,
  label: 'Outturns',
  hint: 'New data, which the solution must match',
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
    const given = outturnsOf(step, setup, run.warn);
    const outturns = step.recalculate ? withIdentitiesRecalculated(setup, solved, given) : given;
    const observation = { scenario, outturns, splice, identities, instruments, sigma, history, held: true };
    const { frame, moves } = takeOutturns(setup, solved, observation, observed, { scenario, parent, progress });
    observed.push(observation);
    tellMoves(moves, run, () =>
      identities === 'meet' ? [{ label: 'Only report the gaps', change: { identities: 'report' } }] : [],
    );
    const broken = brokenIdentities(setup, solved, frame).map(
      ({ name, indexes }) => `${labelledName(setup.document, name)} in ${indexesInWords(frame.timeline, indexes)}`,
    );
    if (broken.length > 0)
      run.warn(
        `With the revised history, these identities no longer hold: ${broken.join('; ')}. Bring their revised data too.`,
        [
          ...(step.recalculate ? [] : [{ label: 'Calculate them again', change: { recalculate: true } }]),
          accepting('Leave them'),
        ],
      );
    return frame;
  },
  review({ solved }, step, run) {
    const { setup, observed, warn } = run;
    const own = outturnsOn(solved.timeline, [{ outturns: outturnsOf(step, setup) }]);
    for (const { name, gaps } of discrepanciesOf(setup, solved, observed)) {
      const large = gaps.filter(({ t, outturn, isLarge }) => isLarge && own.get(name)?.get(t) === outturn);
      const sizes = large.map(
        ({ t, gap }) => `${formatNumber(gap, { signed: true })} in ${periodAt(solved.timeline, t)}`,
      );
      if (large.length > 0)
        warn(
          `The outturn of ${labelledName(setup.document, name)} differs from what its identity gives, by ${listInWords(sizes)}. The solution follows the identity.`,
          remediesForGaps(name, large, solved, step, run),
        );
    }
  },
});
