import type { Figure, RichCell, TableBlock, TableRow, Tone } from '../../blocks/blocks';
import type { Diagnostics } from '../regression/diagnostics';

/** A test whose rejection is bad news. */
export interface DiagnosticTest {
  /** Such as "Ljung-Box". */
  name: string;
  /** What a rejection is a sign of, such as "autocorrelation". */
  signOf: string;
  /** What to try if it rejects. */
  advice?: string;
  /** In place of the finding that the p-value gives. Its advice is then always shown. */
  finding?: RichCell;
  statistic: Figure;
  df?: number | string;
  pValue: Figure;
}

/** With blanks at which no line breaks. */
export function pInWords(pValue: number): string {
  return pValue < 0.001 ? 'p\u00a0<\u00a00.001' : `p\u00a0=\u00a0${pValue.toFixed(pValue < 0.1 ? 3 : 2)}`;
}

/** "No sign of autocorrelation (p = 0.13)". */
function diagnosticInWords({ signOf, pValue }: Pick<DiagnosticTest, 'signOf' | 'pValue'>): string {
  if (pValue === null || Number.isNaN(pValue)) return `The test for ${signOf} could not be made`;
  const strength = pValue < 0.01 ? 'Strong signs' : pValue < 0.05 ? 'Signs' : pValue < 0.1 ? 'Weak signs' : 'No sign';
  return `${strength} of ${signOf} (${pInWords(pValue)})`;
}

/** None for weak signs, and for a test that could not be made. */
const toneOf = (pValue: number): Tone | undefined =>
  pValue < 0.01 ? 'bad' : pValue < 0.05 ? 'warning' : pValue >= 0.1 ? 'good' : undefined;

const advice = {
  autocorrelation:
    'Autocorrelation can make terms and breaks look more certain than they are: try more lags of the outcome.',
  arch: 'Clustered volatility makes ordinary standard errors unreliable: try logs, or robust errors.',
  normality: 'Non-normal residuals often come from a few unusual periods: look for one-off outliers.',
};

/** The three tests of a regression's residuals, whichever of them are given. */
export function residualTests(results: Partial<Diagnostics>): DiagnosticTest[] {
  const tests = [
    ['autocorrelation', 'Ljung-Box', 'autocorrelation'],
    ['arch', 'Ljung-Box on squares', 'clustered volatility'],
    ['normality', 'Jarque-Bera', 'non-normal residuals'],
  ] as const;
  return tests.flatMap(([key, name, signOf]) =>
    results[key] ? [{ name, signOf, advice: advice[key], ...results[key] }] : [],
  );
}

export function diagnosticsTable(
  id: string,
  tests: readonly DiagnosticTest[],
  captions: Partial<Pick<TableBlock, 'section' | 'title' | 'subtitle' | 'foot'>> = {},
): TableBlock {
  const rows = tests.map((test): TableRow => {
    return {
      cells: [
        test.finding ?? { value: diagnosticInWords(test), tone: toneOf(test.pValue ?? NaN) },
        test.name,
        test.statistic,
        test.df ?? '',
      ],
    };
  });
  const columns = [
    { label: 'Finding' },
    { label: 'Test' },
    { label: 'Statistic', decimals: 2 },
    { label: 'Degrees of freedom', decimals: 0 },
  ];
  const remedies = new Set(tests.map(({ finding, pValue, advice }) => (!!finding || (pValue ?? 1) < 0.05) && advice));
  const foot = [...remedies, captions.foot].filter(Boolean).join(' ') || undefined;
  return { type: 'table', id, title: 'Diagnostics', ...captions, foot, columns, rows };
}
