import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import { formatPeriod, periodsPerYear, type Frequency, type Timeline } from '../../data/period';
import { observedSpan, windowOf } from './columns';
import { withIdentities } from './identities';
import type { Observed } from './observed';
import type { IdentityModule } from './specification';

const unbalancedShare = 0.2;

const lastOf = ({ first, values }: Observed): number => first + values.length - 1;

/** Incomplete periods at either end are dropped; one inside stays as a gap. */
function summedTo(frequency: Frequency, name: string, series: Observed): Observed {
  const parts = periodsPerYear[series.frequency] / periodsPerYear[frequency];
  if (parts === 1) return series;
  const first = Math.floor(series.first / parts);
  const sums = Float64Array.from({ length: Math.floor(lastOf(series) / parts) - first + 1 }, (_, t) =>
    windowOf(series.values, (first + t) * parts - series.first, parts).reduce((sum, value) => sum + value),
  );
  const { start, end } = observedSpan(sums);
  if (start < 0) {
    throw new Refusal(`${name} is too short to be summed to one complete ${frequency} value.`, { variable: name });
  }
  return { frequency, first: first + start, values: sums.slice(start, end + 1) };
}

function requireNoGap(name: string, series: Observed, timeline: Timeline): void {
  const parts = periodsPerYear[series.frequency] / periodsPerYear[timeline.frequency];
  const gap = series.values.findIndex((value, t) => {
    const row = Math.floor((series.first + t) / parts) - timeline.first;
    return Number.isNaN(value) && row >= 0 && row < timeline.length;
  });
  if (gap < 0) return;
  const period = formatPeriod(series.frequency, series.first + gap);
  const within = parts > 1 ? ` (in ${formatPeriod(timeline.frequency, Math.floor((series.first + gap) / parts))})` : '';
  throw new Refusal(`${name} has a gap: no value for ${period}${within}. Fill it in, or cut the series there.`, {
    field: 'data',
    variable: name,
    period,
  });
}

function commonTimeline(series: [string, Observed][], frequency: Frequency, warnings: string[]): Timeline {
  const [lateName, late] = series.reduce((a, b) => (b[1].first > a[1].first ? b : a));
  const [earlyName, early] = series.reduce((a, b) => (lastOf(b[1]) < lastOf(a[1]) ? b : a));
  const [start, end] = [late.first, lastOf(early)].map((ordinal) => formatPeriod(frequency, ordinal));
  if (late.first > lastOf(early)) {
    throw new Refusal(
      `The variables have no common sample: ${earlyName} ends in ${end}, and ${lateName} starts in ${start}.`,
      {
        variable: lateName,
      },
    );
  }
  const counts = series.map(([, { values }]) => values.filter((value) => !Number.isNaN(value)).length);
  if (1 - Math.min(...counts) / Math.max(...counts) > unbalancedShare + 1e-12) {
    warnings.push(
      `The data are unbalanced: the common sample runs only from ${start}, when ${lateName} starts, to ${end}, when ` +
        `${earlyName} ends. That leaves out over a fifth of the longest series; turn the common sample off to keep it.`,
    );
  }
  return { frequency, first: late.first, length: lastOf(early) - late.first + 1 };
}

function spanningTimeline(series: [string, Observed][], frequency: Frequency): Timeline {
  const first = Math.min(...series.map(([, one]) => one.first));
  return { frequency, first, length: Math.max(...series.map(([, one]) => lastOf(one))) - first + 1 };
}

/** Brings the series to one frequency and one timeline, and computes the identities from them. */
export function assembleFrame(
  all: ReadonlyMap<string, Observed>,
  identities: readonly IdentityModule[],
  commonSample: boolean,
): { frame: Frame; warnings: string[] } {
  // An identity's starting values have no say in the sample.
  const observed = new Map([...all].filter(([name]) => identities.every((identity) => identity.name !== name)));
  if (observed.size === 0) throw new Refusal('The modules name no variable of the data.', { field: 'modules' });
  const warnings: string[] = [];
  const frequency = [...observed.values()]
    .map((series) => series.frequency)
    .reduce((a, b) => (periodsPerYear[b] < periodsPerYear[a] ? b : a));
  const summed = [...observed].filter(([, series]) => series.frequency !== frequency).map(([name]) => name);
  if (summed.length > 0) {
    warnings.push(
      `The data have mixed frequencies, so ${listInWords(summed)} ${summed.length > 1 ? 'were' : 'was'} summed to ` +
        `${frequency} values. Indices and rates are summed too: average those beforehand.`,
    );
  }

  const series = Array.from(observed, ([name, one]): [string, Observed] => [name, summedTo(frequency, name, one)]);
  const timeline = commonSample ? commonTimeline(series, frequency, warnings) : spanningTimeline(series, frequency);
  for (const [name, one] of observed) requireNoGap(name, one, timeline);
  const columns = new Map(
    series.map(([name, { first, values }]) => [name, windowOf(values, timeline.first - first, timeline.length)]),
  );
  for (const [name, { frequency: own, first, values }] of all) {
    if (observed.has(name)) continue;
    if (own !== frequency) {
      throw new Refusal(`The starting values of ${name} must be ${frequency}, as the system is.`, { variable: name });
    }
    columns.set(name, windowOf(values, timeline.first - first, timeline.length));
  }
  const completed = withIdentities({ timeline, columns }, identities);
  return { frame: completed.frame, warnings: [...warnings, ...completed.warnings] };
}
