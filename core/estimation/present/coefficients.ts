import type { Coefficient, Coefficients } from '../../job/results';
import type { Cell, Figure, TableBlock, TableRow } from '../../blocks/blocks';
import { decimalsToShow } from '../../blocks/format';
import type { Effects } from '../formula/effect-names';
import { plainTerm } from '../formula/term-names';

type Captions = Partial<Pick<TableBlock, 'section' | 'title' | 'subtitle' | 'foot'>>;

/** What every kind of estimate boils down to, so that any two can be set side by side. */
export interface EstimateSummary {
  /** The left side. */
  outcome: string;
  /** With the errors that the user asked for. */
  coefficients: Coefficients;
  method: string;
  effects?: Effects;
  /** What their errors are, such as "Clustered by unit". */
  errors: string;
  /** Rows under the coefficients, such as the number of observations. Equal labels share a row; one of blanks goes. */
  statistics: { label: string; value: Figure | string; decimals?: number }[];
}

/** The p-values below which an estimate gets one star, two, and so on. */
const usualStarLevels = [0.05, 0.01, 0.001];

export function starsNote(levels: readonly number[] = usualStarLevels): string {
  const falling = levels.toSorted((a, b) => b - a);
  const parts = falling.map((level, i) => `${'*'.repeat(i + 1)}\u00a0p\u00a0<\u00a0${level}`).reverse();
  return parts.length > 0 ? `${parts.join(', ')}.` : '';
}

export const stars = (pValue: Figure, levels: readonly number[] = usualStarLevels): string =>
  '*'.repeat(levels.filter((level) => pValue !== null && pValue < level).length);

/** Enough for three digits of the estimate and two of its error, since coefficients differ greatly in size. */
export function decimalsOf({ estimate, stdError }: Coefficient): number {
  const size = Math.max(Math.abs(estimate), stdError ?? 0);
  if (!(size > 0)) return 3;
  const forError = stdError ? decimalsToShow(2, stdError) : 0;
  const usual = size >= 1000 ? 1 : 3;
  return Math.min(10, Math.max(usual, size < 0.01 ? decimalsToShow(3, size) : 0, Math.min(forError, 6)));
}

export interface CoefficientTableOptions extends Captions {
  /** "t" by default; "z" where p-values are normal. */
  statistic?: string;
  /** The same terms with other errors, shown beside the ordinary ones. The stars go by these. */
  robust?: { label: string; coefficients: Coefficients };
  /** A term in plain words, such as "Step in Sweden from 2001". */
  labelOf?: (term: string) => string;
}

export function coefficientTable(
  id: string,
  coefficients: Coefficients,
  { statistic = 't', robust, labelOf = plainTerm, ...captions }: CoefficientTableOptions = {},
): TableBlock {
  const groups = robust ? ['Ordinary', robust.label] : [undefined];
  const rows = Object.entries(coefficients).map(([term, coefficient]): TableRow => {
    const decimals = decimalsOf(coefficient);
    const tests = robust ? [coefficient, new Map(Object.entries(robust.coefficients)).get(term)] : [coefficient];
    const cells = tests.flatMap((test) => [
      { value: test?.stdError ?? null, decimals },
      test?.statistic ?? null,
      test?.pValue ?? null,
    ]);
    const estimate = { value: coefficient.estimate, decimals, suffix: stars(tests.at(-1)?.pValue ?? null) };
    return { key: term, cells: [labelOf(term), estimate, ...cells] };
  });
  const columns = groups.flatMap((group) => [
    { label: 'Std. error', group },
    { label: statistic, decimals: 2, group },
    { label: 'p-value', format: 'pValue' as const, group },
  ]);
  return {
    type: 'table',
    id,
    title: 'Coefficients',
    ...captions,
    foot: [captions.foot, starsNote()].filter(Boolean).join(' '),
    columns: [{ label: 'Term' }, { label: 'Estimate' }, ...columns],
    rows,
  };
}

export interface SideBySideOptions extends Captions {
  /** Terms to leave out, such as dummies and indicators. */
  hide?: (term: string) => boolean;
  /** Terms with the same label share a row. */
  labelOf?: (term: string) => string;
  /** Chosen for each coefficient when it is left out. */
  decimals?: number;
  starLevels?: number[];
}

const effectsInBrief: Record<Effects, string> = {
  twoways: 'Unit and period',
  individual: 'Unit',
  time: 'Period',
  none: 'None',
};

/** The table of a journal article. It always says each estimate's method, its effects and which errors it shows. */
export function sideBySideTable(
  id: string,
  estimates: readonly (EstimateSummary & { label: string })[],
  { hide = () => false, labelOf = plainTerm, decimals, starLevels, ...captions }: SideBySideOptions = {},
): TableBlock {
  // Two terms of one estimate never share a row, whatever they are called.
  const byRow = estimates.map(({ coefficients }) => {
    const byLabel = Map.groupBy(
      Object.keys(coefficients).filter((term) => !hide(term)),
      labelOf,
    );
    const rows = [...byLabel].flatMap(([label, terms]) => terms.map((term, i) => [`${i} ${label}`, term] as const));
    return new Map(rows.map(([row, term]) => [row, { term, ...coefficients[term] }]));
  });
  const termRows = [...new Set(byRow.flatMap((map) => [...map.keys()]))].flatMap((row): TableRow[] => {
    const found = byRow.map((map) => map.get(row));
    const { term = '' } = found.find(Boolean) ?? {};
    const values = found.map((one): Cell =>
      one ? { value: one.estimate, decimals: decimals ?? decimalsOf(one), suffix: stars(one.pValue, starLevels) } : '',
    );
    const errors = found.map((one): Cell =>
      one?.stdError ? { value: one.stdError, decimals: decimals ?? decimalsOf(one), bracketed: true } : '',
    );
    return [{ key: term, cells: [labelOf(term), ...values] }, { cells: ['', ...errors] }];
  });

  const hasEffects = estimates.some(({ effects }) => effects !== undefined);
  const statisticsOf = ({
    statistics,
    method,
    effects = 'none',
    errors,
  }: EstimateSummary): EstimateSummary['statistics'] => [
    ...statistics,
    { label: 'Method', value: method },
    { label: 'Fixed effects', value: hasEffects ? effectsInBrief[effects] : '' },
    { label: 'In brackets', value: errors },
  ];
  const all = estimates.flatMap(statisticsOf);
  const isFilled = (label: string): boolean => all.some((one) => one.label === label && one.value !== '');
  const labels = [...new Set(all.map(({ label }) => label))].filter(isFilled);
  const statisticRows = labels.map((label, place): TableRow => {
    const cells = estimates.map((estimate): Cell => {
      const found = statisticsOf(estimate).find((statistic) => statistic.label === label);
      return found
        ? { value: found.value, decimals: found.decimals ?? (Number.isInteger(found.value) ? 0 : (decimals ?? 3)) }
        : '';
    });
    return { cells: [label, ...cells], style: place === 0 ? 'total' : undefined };
  });
  return {
    type: 'table',
    id,
    ...captions,
    foot: [captions.foot, starsNote(starLevels)].filter(Boolean).join(' '),
    columns: [
      { label: '' },
      ...estimates.map(({ label, outcome }) => ({ label, group: outcome === label ? undefined : plainTerm(outcome) })),
    ],
    rows: [...termRows, ...statisticRows],
  };
}
