import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import type { Matrix } from '../../numeric/matrix';
import type { Spectrum } from '../factor-model/components';
import { edgeDistribution, largestRatio } from './eigenvalue-rules';
import { defaultMaxFactors } from '../factor-model/limits';
import { allCriteria, defaultSignificance, type Criterion, type Dimensions } from '../factor-model/criteria';
import { penalisedChoice } from './penalised';
import { sequentialTest, type SequentialTestOptions } from './sequential-test';
import { stableChoices, type SubsampleOptions } from './subsamples';

interface ChoiceOptions extends SubsampleOptions, Partial<SequentialTestOptions> {
  /** All, if left out. One that cannot run then gives `null` and a warning, in place of a refusal. */
  criteria?: Criterion[];
}

/** The number of factors in a variable, by each criterion. */
export function chooseDimensions(
  variable: Matrix,
  spectrum: Spectrum,
  options: ChoiceOptions,
  progress: Progress,
): { dimensions: Dimensions; warnings: string[] } {
  const { criteria, maxFactors = defaultMaxFactors(spectrum), significance = defaultSignificance } = options;
  let stable: ReturnType<typeof stableChoices> | undefined;

  function choiceBy(criterion: Criterion): number {
    switch (criterion) {
      case 'ABC.IC1':
      case 'ABC.IC2':
        return (stable ??= stableChoices(variable, options, progress))[criterion];
      case 'KSS.C':
        return sequentialTest(variable, { ...options, significance }).dimension;
      case 'ED':
        return edgeDistribution(spectrum, maxFactors);
      case 'ER':
      case 'GR':
        return largestRatio(criterion, spectrum, maxFactors);
      default:
        return penalisedChoice(criterion, spectrum, maxFactors, options.errorVariance);
    }
  }

  const dimensions: Dimensions = {};
  const warnings = new Set<string>();
  for (const criterion of criteria ?? allCriteria) {
    try {
      dimensions[criterion] = choiceBy(criterion);
    } catch (error) {
      if (criteria || !(error instanceof Refusal)) throw error;
      dimensions[criterion] = null;
      warnings.add(error.message);
    }
  }
  return { dimensions, warnings: [...warnings] };
}
