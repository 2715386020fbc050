import { stage, type Progress } from '../../common/progress';
import { normalCdf, normalQuantile } from '../../numeric/distributions';
import type { Matrix } from '../../numeric/matrix';
import { figure } from '../../blocks/blocks';
import { chooseDimensions } from '../factor-dimension/choose';
import { unsmoothedTest } from '../factor-dimension/sequential-test';
import { principalComponents } from '../factor-model/components';
import type { FactorModelJob } from '../factor-model/job';
import { remainderAt, type PanelRegression } from '../factor-model/regression';
import type { FactorModelResult, SpecificationTest } from '../factor-model/result';
import { hausmanTest } from './hausman';

function factorTest(regression: PanelRegression, significance: number): SpecificationTest {
  const spectrum = principalComponents(remainderAt(regression, regression.pooledSlopes));
  const { firstStatistic } = unsmoothedTest(spectrum, { significance });
  return {
    statistic: figure(firstStatistic),
    pValue: figure(normalCdf(-firstStatistic)),
    criticalValue: -normalQuantile(significance),
  };
}

/** The specification tests and the comparison of criteria, as far as a job of either model asks for them. */
export function requestedChecks(
  job: FactorModelJob,
  regression: PanelRegression,
  remainder: Matrix,
  progress: Progress,
): Pick<FactorModelResult, 'dimensions' | 'tests' | 'warnings'> {
  const tests: FactorModelResult['tests'] = {};
  const warnings: string[] = [];
  if (job.tests.includes('factors')) {
    tests.factors = factorTest(regression, job.testSignificance);
    warnings.push(
      'The test for factors is the published one, but it rejects even on pure noise. Judge whether there are factors by the criteria ED and ER.',
    );
  }
  if (job.tests.includes('hausman')) {
    tests.hausman = hausmanTest(regression, job.testSignificance, stage(progress, 0, 0.5));
    if (tests.hausman.statistic === null) {
      warnings.push(
        'The Hausman statistic is negative or undefined, so the test gives no answer. There are probably more factors than the fixed effects can represent.',
      );
    }
  }
  const compared =
    job.compareCriteria && chooseDimensions(remainder, principalComponents(remainder), {}, stage(progress, 0.5, 1));
  return {
    ...(compared && { dimensions: compared.dimensions }),
    ...(job.tests.length > 0 && { tests }),
    warnings: compared ? [...warnings, ...compared.warnings] : warnings,
  };
}
