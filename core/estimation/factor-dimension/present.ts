import { counted } from '../../common/words';
import type { Block } from '../../blocks/blocks';
import { plainTerm } from '../formula/term-names';
import { commonestChoice, criteriaTable, factorPanels, screeChart } from '../factor-model/scree';
import type { FactorDimensionJob } from './job';
import type { FactorDimensionResult } from './result';

export function presentFactorDimension(result: FactorDimensionResult, job: FactorDimensionJob): Block[] {
  const { shares, dimensions, eigenvalues, remainingVariance, variable } = result;
  const shown = job.display.factors ?? commonestChoice(dimensions);
  const panels = factorPanels(result.factors.slice(0, Math.max(1, shown)), shares, result.labels.periods);
  const studied = `${job.standardize === 'none' ? '' : 'standardised '}${plainTerm(variable)}`;
  return [
    screeChart(shares, dimensions, shown, studied),
    criteriaTable(dimensions),
    {
      type: 'chart',
      id: 'factors',
      section: 'Factors',
      title: 'The leading components',
      subtitle: `Each with its share of ${studied}`,
      legend: false,
      panels,
    },
    {
      type: 'table',
      id: 'eigenvalues',
      section: 'Eigenvalues',
      title: 'Eigenvalues',
      subtitle: `Of ${studied}, for ${counted(result.units, 'unit')} over ${counted(result.periods, 'period')}`,
      columns: [
        { label: 'Component' },
        { label: 'Eigenvalue' },
        { label: 'Share, %', decimals: 2 },
        { label: 'Share so far, %', decimals: 2 },
        { label: 'Variance left' },
      ],
      rows: eigenvalues.map((eigenvalue, k) => {
        const left = remainingVariance[k + 1] ?? 0;
        return { cells: [String(k + 1), eigenvalue, 100 * shares[k], 100 * (1 - left / remainingVariance[0]), left] };
      }),
    },
  ];
}
