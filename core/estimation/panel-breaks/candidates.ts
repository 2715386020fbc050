import { Refusal } from '../../common/refusal';
import { createRandom } from '../../numeric/random';
import type { NamedColumn } from '../regression/least-squares';
import { valuesAt } from '../regression/named-column';
import { rowsOfUnit } from '../regression/panel-effects';
import { allRows, crossProducts, type SparseColumn } from '../regression/sparse-column';
import type { Family } from '../search/block-search';
import { breakTypes, type BreakRecord, type BreakType } from '../search/records';
import type { PanelBreaksJob } from './job';
import type { PanelSample } from './sample';
import { allowedBy, variablesOf, type Subset } from './subsets';

export interface Candidate extends SparseColumn {
  record: BreakRecord;
  /** The places of its unit and of its date, or −1. */
  unit: number;
  date: number;
}

export interface PanelFamily extends Family<Candidate> {
  type: BreakType;
}

const labels: Record<BreakType, string> = {
  impulse: 'outliers',
  commonStep: 'common steps',
  commonImpulse: 'common outliers',
  step: 'steps',
  commonSlope: 'common changes of slope',
  slope: 'changes of slope',
  trend: 'trends',
  user: 'user indicators',
};

/** The rows that an indicator can cover, in order of time: one unit's, or all (unit −1). */
interface Track {
  unit: number;
  rows: Int32Array;
}

function column(
  track: Track,
  values: Float64Array,
  start: number,
  end: number,
  date: number,
  record: BreakRecord,
  shift = 0,
): Candidate {
  return { rows: track.rows, values, start, end, shift, record, unit: track.unit, date };
}

/** The families that the job turns on, in the order in which they are searched. */
export function candidateFamilies(job: PanelBreaksJob, sample: PanelSample): PanelFamily[] {
  const { index } = sample;
  const { units, periods, unitOf, periodOf } = index;
  const n = sample.y.length;
  const ones = new Float64Array(n).fill(1);
  const inFileOrder: Track = { unit: -1, rows: allRows(n) };
  const byUnit = (): Track[] => units.map((_, unit) => ({ unit, rows: rowsOfUnit(index, unit) }));
  const byPeriod = (): Track => ({ unit: -1, rows: allRows(n).sort((a, b) => periodOf[a] - periodOf[b] || a - b) });

  /** Indicators that switch on at each allowed date but the first, and stay on. */
  function lasting(
    type: BreakType,
    tracks: Track[],
    subset: Subset,
    variables: (NamedColumn | undefined)[] = [undefined],
  ) {
    const allowed = allowedBy(subset, sample, `indicators.${type}`);
    const columns: Candidate[] = [];
    for (const variable of variables) {
      for (const track of tracks) {
        const { unit, rows } = track;
        const values = type === 'trend' ? valuesAt(periodOf, rows) : variable ? valuesAt(variable.values, rows) : ones;
        for (let date = 1, start = 0; date < periods.length; date++) {
          while (start < rows.length && periodOf[rows[start]] < date) start++;
          if (start === rows.length || !allowed(units[unit], periods[date])) continue;
          const period = periods[date];
          const record: BreakRecord = unit < 0 ? { type, period } : { type, unit: units[unit], period };
          if (variable) record.variable = variable.name;
          columns.push(column(track, values, start, rows.length, date, record, type === 'trend' ? 1 - date : 0));
        }
      }
    }
    // No trend is zero, and no two are alike.
    return type === 'trend' ? columns : distinct(columns, n);
  }

  function commonImpulses(): Candidate[] {
    const track = byPeriod();
    let end = 0;
    return periods.map((period, date) => {
      const start = end;
      while (end < n && periodOf[track.rows[end]] === date) end++;
      return column(track, ones, start, end, date, { type: 'commonImpulse', period });
    });
  }

  const builders: Record<BreakType, (subset: Subset) => Candidate[]> = {
    impulse: () =>
      Array.from(periodOf, (date, row) => {
        const record: BreakRecord = { type: 'impulse', unit: units[unitOf[row]], period: periods[date] };
        return column({ unit: unitOf[row], rows: inFileOrder.rows }, ones, row, row + 1, date, record);
      }),
    commonStep: (subset) => lasting('commonStep', [byPeriod()], subset),
    commonImpulse: commonImpulses,
    step: (subset) => lasting('step', byUnit(), subset),
    commonSlope: (subset) =>
      lasting('commonSlope', [byPeriod()], subset, variablesOf(subset, sample, 'indicators.commonSlope')),
    slope: (subset) => lasting('slope', byUnit(), subset, variablesOf(subset, sample, 'indicators.slope')),
    trend: (subset) => lasting('trend', byUnit(), subset),
    user: () =>
      sample.userIndicators.map(({ name, values }) =>
        column(inFileOrder, values, 0, n, -1, { type: 'user', variable: name }),
      ),
  };

  return breakTypes.flatMap((type) => {
    const subset = job.indicators[type];
    if (!subset) return [];
    const columns = builders[type]('columns' in subset ? {} : subset);
    if (columns.length > 0) return [{ type, label: labels[type], columns }];
    const needsTerm = (type === 'slope' || type === 'commonSlope') && sample.terms.length === 0;
    const advice = needsTerm ? 'Add a regressor to the formula' : 'Allow more units or dates';
    throw new Refusal(`The search for ${labels[type]} ("${type}") has no candidate left. ${advice}, or turn it off.`, {
      field: `indicators.${type}`,
    });
  });
}

/**
 * Removes zero columns and, of identical ones, all but the latest. If even that one covers its whole unit, it goes
 * too. Columns are compared by their product with a fixed random vector, to which zeros add exactly nothing.
 */
function distinct(columns: Candidate[], n: number): Candidate[] {
  const random = createRandom(1);
  const probe = new Float64Array(n).map(() => 1 + random.uniform());
  const prints = new Float64Array(columns.length);
  crossProducts(columns, columns.length, probe, prints);
  const latest = new Map<number, Candidate>();
  const repeated = new Set<number>();
  columns.forEach((candidate, j) => {
    const twin = latest.get(prints[j]);
    if (twin) repeated.add(prints[j]);
    if (!twin || twin.date <= candidate.date) latest.set(prints[j], candidate);
  });
  return columns.filter(
    (candidate, j) =>
      prints[j] !== 0 && latest.get(prints[j]) === candidate && !(repeated.has(prints[j]) && candidate.start === 0),
  );
}
