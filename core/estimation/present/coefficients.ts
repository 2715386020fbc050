import type { Coefficient, Coefficients } from '../../job/results';
import type { Cell, Figure, TableBlock, TableRow } from '../../blocks/blocks';
import { decimalsToShow } from '../../blocks/format';
import { plainTerm } from '../formula/term-names';

type Captions = Partial<Pick<TableBlock, 'section' | 'title' | 'subtitle' | 'foot'>>;

/** What every kind of estimate boils down to, so that any two can be set side by side. */
export interface EstimateSummary {
  /** The left side. */
  outcome: string;
  coefficients: Coefficients;
  /** Rows under the coefficients, such as the number of observations. Equal labels share a row; one of blanks goes. */
  statistics: { label: string; value: Figure | string; decimals?: number }[];
}

export const starsNote = ['*** p < 0.001,', '** p < 0.01,', '* p < 0.05.']
  .map((part) => part.replaceAll(' ', '\u00a0'))
  .join(' ');

export function stars(pValue: Figure): string {
  if (pValue === null) return '';
  return pValue < 0.001 ? '***' : pValue < 0.01 ? '**' : pValue < 0.05 ? '*' : '';
}

/** Enough for three digits of the estimate and two of its error, since coefficients differ greatly in size. */
function decimalsOf({ estimate, stdError }: Coefficient): number {
  const size = Math.max(Math.abs(estimate), stdError ?? 0);
  if (!(size > 0)) return 3;
  const forError = stdError ? decimalsToShow(2, stdError) : 0;
  const usual = size >= 1000 ? 1 : 3;
  return Math.min(10, Math.max(usual, size < 0.01 ? decimalsToShow(3, size) : 0, Math.min(forError, 6)));
}

const estimateCell = (coefficient: Coefficient): Cell => ({
  value: coefficient.estimate,
  decimals: decimalsOf(coefficient),
  suffix: stars(coefficient.pValue),
});

export interface CoefficientTableOptions extends Captions {
  /** "t" by default; "z" where p-values are normal. */
  statistic?: string;
  /** The same terms with other errors, shown beside the ordinary ones. */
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
    return { key: term, cells: [labelOf(term), estimateCell(coefficient), ...cells] };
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
    foot: [captions.foot, starsNote].filter(Boolean).join(' '),
    columns: [{ label: 'Term' }, { label: 'Estimate' }, ...columns],
    rows,
  };
}

export interface SideBySideOptions extends Captions {
  /** Terms to leave out, such as dummies and indicators. */
  hide?: (term: string) => boolean;
  labelOf?: (term: string) => string;
}

/** The table of a journal article: a column for each estimate, with errors in brackets. */
export function sideBySideTable(
  id: string,
  estimates: readonly (EstimateSummary & { label: string })[],
  { hide = () => false, labelOf = plainTerm, ...captions }: SideBySideOptions = {},
): TableBlock {
  const byTerm = estimates.map(({ coefficients }) => new Map(Object.entries(coefficients)));
  const terms = [...new Set(byTerm.flatMap((map) => [...map.keys()]))].filter((term) => !hide(term));
  const termRows = terms.flatMap((term): TableRow[] => {
    const found = byTerm.map((map) => map.get(term));
    const errors = found.map((one): Cell =>
      one && one.stdError !== null ? { value: one.stdError, decimals: decimalsOf(one), bracketed: true } : '',
    );
    return [
      { key: term, cells: [labelOf(term), ...found.map((one) => (one ? estimateCell(one) : ''))] },
      { cells: ['', ...errors] },
    ];
  });

  const all = estimates.flatMap(({ statistics }) => statistics);
  const isFilled = (label: string): boolean => all.some((one) => one.label === label && one.value !== '');
  const labels = [...new Set(all.map(({ label }) => label))].filter(isFilled);
  const statisticRows = labels.map((label, place): TableRow => {
    const cells = estimates.map(({ statistics }): Cell => {
      const found = statistics.find((statistic) => statistic.label === label);
      return found ? { value: found.value, decimals: found.decimals ?? (Number.isInteger(found.value) ? 0 : 3) } : '';
    });
    return { cells: [label, ...cells], style: place === 0 ? 'total' : undefined };
  });
  return {
    type: 'table',
    id,
    ...captions,
    foot: [captions.foot, 'Standard errors in brackets.', starsNote].filter(Boolean).join(' '),
    columns: [
      { label: '' },
      ...estimates.map(({ label, outcome }) => ({ label, group: outcome === label ? undefined : plainTerm(outcome) })),
    ],
    rows: [...termRows, ...statisticRows],
  };
}
