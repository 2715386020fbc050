import type { TableBlock } from '../../blocks/blocks';
import { diagnosticsTable, type DiagnosticTest } from '../present/diagnostics';
import type { EquationResult, Test } from './result';

/** Staiger and Stock's (1997) rule of thumb for the first stage's F. */
const strongInstruments = 10;

function row(test: Test | undefined, name: string, signOf: string, advice?: string): DiagnosticTest[] {
  if (test === undefined) return [];
  const { statistic = null, pValue = null, df = [] } = test ?? {};
  return [{ name, signOf, advice, statistic, pValue, df: typeof df === 'number' ? df : df.join(' and ') }];
}

function firstStageRows({ firstStage = {}, terms }: EquationResult): DiagnosticTest[] {
  return Object.entries(firstStage).flatMap(([name, test]) => {
    const term = Object.hasOwn(terms, name) ? terms[name] : name;
    const [found] = row(test, 'First stage (F test)', `weak instruments for ${term}`);
    if (!test) return found;
    const isWeak = test.statistic < strongInstruments;
    const finding = isWeak
      ? { value: `The instruments for ${term} are weak (F below 10)`, tone: 'warning' as const }
      : { value: `The instruments for ${term} are strong (F above 10)`, tone: 'good' as const };
    return {
      ...found,
      finding,
      advice: isWeak ? 'Weak instruments bias the estimates towards least squares.' : undefined,
    };
  });
}

/** The tests that do not hold with instruments are left out, and not shown as having failed. */
function testsOf(result: EquationResult, breakAt?: string): DiagnosticTest[] {
  const { autocorrelation, arch, normality, reset, chow, sargan } = result.diagnostics;
  const ifValid = (test: Test | undefined) => (result.firstStage ? undefined : test);
  return [
    ...row(
      ifValid(autocorrelation),
      'Breusch-Godfrey',
      'autocorrelation',
      'For autocorrelation, add lags or use Newey-West errors.',
    ),
    ...row(arch, 'ARCH', 'clustered volatility', 'For clustered volatility, try logs or robust errors.'),
    ...row(
      normality,
      'Jarque-Bera',
      'non-normal residuals',
      'Non-normal residuals often come from a few unusual periods.',
    ),
    ...row(ifValid(reset), 'RESET', 'a wrong functional form', 'For the functional form, try logs or a missing term.'),
    ...row(ifValid(chow), 'Chow', `a break in ${breakAt}`),
    ...row(
      sargan ?? undefined,
      'Sargan',
      'invalid instruments',
      'An instrument may belong in the equation, or move with its error.',
    ),
    ...firstStageRows(result),
    ...row(result.restrictionTest, 'Wald (F test)', 'a conflict between the restrictions and the data'),
  ];
}

export function testsTable(result: EquationResult, breakAt?: string): TableBlock {
  const foot = result.firstStage && 'With instruments, there are no tests of autocorrelation, form or a break.';
  return diagnosticsTable('diagnostics', testsOf(result, breakAt), { section: 'Diagnostics', foot });
}
