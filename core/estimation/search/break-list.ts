import { counted, listInWords } from '../../common/words';
import { plainText, type Block, type Cell, type TableBlock, type TableRow } from '../../blocks/blocks';
import { decimalsToShow, formatShare } from '../../blocks/format';
import type { BreaksResult } from './present-breaks';
import { goesWithSlope, isSlope, sortInBrief, sortInWords, subjectOf, termOf, type BreakRecord } from './records';

/** Each candidate that marks no break is kept with a chance of about the significance level. */
export function falseBreaksInWords(candidates: number, significance: number): string {
  const expected = candidates * significance;
  const amount = expected >= 10 ? Math.round(expected) : Number(expected.toPrecision(2));
  return `Of ${counted(candidates, 'candidate')}, expect about ${amount} to be kept by chance alone.`;
}

/** Breaks of one sort share their decimals: enough for two digits of the smallest. */
function decimalsBySort({ retained, coefficients }: BreaksResult): Map<string, number> {
  const decimals = new Map<string, number>();
  for (const record of retained) {
    const size = Math.abs(coefficients[termOf(record)].estimate) || 1;
    const needed = Math.min(8, decimalsToShow(size < 1 ? 2 : 3, size));
    decimals.set(sortInWords(record), Math.max(decimals.get(sortInWords(record)) ?? 0, needed));
  }
  return decimals;
}

/** Without stars, since a break is kept for being significant. In per cent for a logged outcome. A slope's change is not a change of level, so it stays a coefficient. */
function sizeCells(result: BreaksResult, record: BreakRecord, digits: number): Cell[] {
  const { estimate, stdError } = result.coefficients[termOf(record)];
  const inPerCent = result.logged && !isSlope(record) && !goesWithSlope(record, result.retained);
  const shown = (value: number): number => (inPerCent ? 100 * Math.expm1(value) : value);
  const cell = (value: number): Cell => ({
    value: shown(value),
    decimals: inPerCent ? 1 : digits,
    suffix: inPerCent ? '%' : '',
  });
  const range = stdError === null ? [null, null] : [cell(estimate - 1.96 * stdError), cell(estimate + 1.96 * stdError)];
  return [cell(estimate), ...range];
}

const notesColumn = { label: 'Policy or event' };

/** The list with a place for notes, even while there are none. */
export function withNotesColumn(list: TableBlock): TableBlock {
  if (list.columns.at(-1)?.label === notesColumn.label) return list;
  const rows = list.rows.map((row) => ({ ...row, cells: [...row.cells, ''] }));
  return { ...list, columns: [...list.columns, notesColumn], rows };
}

export interface BreakListOptions {
  section: string;
  notes: Record<string, string>;
  candidates: number;
  significance: number;
  /** A panel's units, in the order in which to list their breaks. */
  units?: readonly string[];
  /** Period effects take out what all units share. */
  relative?: boolean;
  hasLags: boolean;
  /** The confidence of the dates' ranges. */
  level?: number;
}

/** Outliers come first in the last search, so of a step and a run of outliers that add up to it, the step goes. */
function runsOfOutliers({ retained, coefficients, periods }: BreaksResult): string[] {
  const signAt = (unit: string | undefined, t: number): number => {
    const term = termOf({ type: 'impulse', unit, period: periods[t] });
    return t in periods && Object.hasOwn(coefficients, term) ? Math.sign(coefficients[term].estimate) : 0;
  };
  return retained.flatMap(({ type, unit, period = '' }) => {
    if (type !== 'impulse') return [];
    const start = periods.indexOf(period);
    const sign = signAt(unit, start);
    if (sign === 0 || signAt(unit, start - 1) === sign) return [];
    let end = start;
    while (signAt(unit, end + 1) === sign) end++;
    return end - start < 3 ? [] : [`${unit === undefined ? '' : `in ${unit} `}from ${period} to ${periods[end]}`];
  });
}

/** "Lasting falls: Germany (2003) and Ireland (2010, 2015). Lasting rises: Greece (2009)." */
function stepsInBrief(listed: BreakRecord[], { coefficients }: BreaksResult): string | undefined {
  // A change of slope can stand in for a step or offset it, so the steps would tell only part of the story.
  if (listed.some(({ type }) => type === 'slope')) return undefined;
  const sentences = [-1, 1].flatMap((sign) => {
    const dates = new Map<string, string[]>();
    for (const record of listed) {
      const { type, unit = '', period = '' } = record;
      if (type === 'step' && Math.sign(coefficients[termOf(record)].estimate) === sign)
        dates.set(unit, [...(dates.get(unit) ?? []), period]);
    }
    const places = [...dates].map(([unit, periods]) => `${unit} (${periods.join(', ')})`);
    return places.length === 0 ? [] : `Lasting ${sign < 0 ? 'falls' : 'rises'}: ${listInWords(places, 8)}.`;
  });
  return sentences.join(' ') || undefined;
}

/** The list of breaks. A row's key is its term, and the user's notes, if there are any, are the last column. */
export function breakList(result: BreaksResult, options: BreakListOptions): Block[] {
  const { section, units, level } = options;
  if (options.candidates === 0) {
    return [
      plainText('breaks', ['Choose what to look for, such as steps.'], { section, title: 'No search for breaks' }),
    ];
  }
  const chance = falseBreaksInWords(options.candidates, options.significance);
  if (result.retained.length === 0) {
    const advice = `No break was kept at a significance of ${options.significance}. A larger level finds weaker ones.`;
    return [plainText('breaks', [advice, chance], { section, title: 'No breaks found' })];
  }

  const notes = new Map(Object.entries(options.notes));
  const noted = result.retained.some((record) => notes.get(termOf(record)));
  const placeOf = new Map(units?.map((unit, place) => [unit, place]));
  const rank = ({ unit }: BreakRecord): number => (unit === undefined ? -1 : (placeOf.get(unit) ?? -1));
  const listed = result.retained.toSorted(
    (a, b) => rank(a) - rank(b) || (a.period ?? '').localeCompare(b.period ?? '', 'en', { numeric: true }),
  );
  const decimals = decimalsBySort(result);
  const rows = listed.map((record): TableRow => {
    const key = termOf(record);
    const halfWidth = result.uncertainty?.[key]?.halfWidth;
    const date = (record.period ?? '') + (halfWidth ? ` ± ${halfWidth}` : '');
    const unit = units ? [record.unit ?? (record.type === 'user' ? '' : 'All units')] : [];
    const note = noted ? [notes.get(key) ?? ''] : [];
    return {
      key,
      cells: [
        ...unit,
        date,
        sortInBrief(record),
        ...sizeCells(result, record, decimals.get(sortInWords(record)) ?? 3),
        ...note,
      ],
    };
  });

  const foot = [
    options.relative && 'A size is measured against the other units, and after allowing for the regressors.',
    chance,
    (result.diagnostics.autocorrelation.pValue ?? 1) < 0.01 && 'The residuals are autocorrelated, so expect more.',
    level !== undefined && `A step's date is given with its ${formatShare(level)} range, in periods.`,
    result.retained.some(({ type }) => type === 'trend') &&
      'The size of a change of trend is what it adds in each period.',
    listed.some(isSlope) && 'The size of an effect is the change in its coefficient.',
    listed.some((record) => goesWithSlope(record, listed)) &&
      'A step that starts with such a change is a coefficient too: only the two together say how the outcome moved.',
    options.hasLags && 'Sizes are those of the first period, before the lags carry them further.',
  ];
  const list: TableBlock = {
    type: 'table',
    id: 'breaks',
    section,
    title: `${counted(rows.length, 'break')} in ${subjectOf(result)}`,
    subtitle: units && stepsInBrief(listed, result),
    foot: foot.filter(Boolean).join(' '),
    columns: [
      ...(units ? [{ label: 'Unit' }] : []),
      { label: 'Date' },
      { label: 'Break' },
      { label: 'Size' },
      { label: 'From', group: '95% range' },
      { label: 'To', group: '95% range' },
      ...(noted ? [notesColumn] : []),
    ],
    rows,
  };
  const runs = runsOfOutliers(result);
  if (runs.length === 0) return [list];
  const doubt = `Outliers have the same sign ${listInWords(runs, 4)}. Such a run may really be a step: search for steps alone, and compare.`;
  return [list, plainText('outlier-runs', [doubt], { section, tone: 'warning' })];
}
