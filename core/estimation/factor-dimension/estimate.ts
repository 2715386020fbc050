import type { Progress } from '../../common/progress';
import { Refusal } from '../../common/refusal';
import { indexPanel } from '../../data/panel-index';
import { prepareTable } from '../../data/prepare';
import type { Table } from '../../data/table';
import { seriesResult } from '../../job/results';
import { copyOf, rowOf, transposed, type Matrix } from '../../numeric/matrix';
import { mean, sampleVariance } from '../../numeric/summary';
import { factorsOf, principalComponents, rankWithin, screeOf } from '../factor-model/components';
import { balancedPanel, sizeOf, type BalancedPanel } from '../factor-model/panel';
import { buildVariable } from '../formula/design';
import { chooseDimensions } from './choose';
import type { FactorDimensionJob } from './job';
import { atMaximumWarning, checkFactorCount, defaultMaxFactors } from '../factor-model/limits';
import type { FactorDimensionResult } from './result';

const mostFactorsKept = 15;

function standardised(
  { variables: [variable], units, periods }: BalancedPanel,
  name: string,
  over: FactorDimensionJob['standardize'],
): Matrix {
  if (over === 'none') return variable;
  const series = over === 'units' ? copyOf(variable) : transposed(variable);
  for (let i = 0; i < series.rows; i++) {
    const row = rowOf(series, i);
    const [centre, deviation] = [mean(row), Math.sqrt(sampleVariance(row))];
    if (deviation <= 1e-12 * Math.abs(centre)) {
      const where = over === 'units' ? `for the unit ${units[i]}` : `in the period ${periods[i]}`;
      throw new Refusal(
        `${name} is constant ${where}, so it cannot be standardised. Filter that out, or leave the variable as it is ("standardize").`,
        { field: 'standardize', variable: name },
      );
    }
    for (let j = 0; j < row.length; j++) row[j] = (row[j] - centre) / deviation;
  }
  return over === 'units' ? series : transposed(series);
}

export function estimateFactorDimension(
  job: FactorDimensionJob,
  data: Table,
  progress: Progress,
): FactorDimensionResult {
  const table = prepareTable(data, job);
  const index = indexPanel(table, job.index);
  const column = buildVariable(table, job.variable, index, 'variable');
  const panel = balancedPanel(index, [column]);
  const variable = standardised(panel, column.name, job.standardize);
  checkFactorCount('maxFactors', job.maxFactors, sizeOf(variable));

  const spectrum = principalComponents(variable);
  if (spectrum.remaining[0] === 0) {
    throw new Refusal(`${column.name} is 0 everywhere, so it has no factors.`, { field: 'variable' });
  }
  const { dimensions, warnings } = chooseDimensions(variable, spectrum, job, progress);

  const limitOf = (criterion: string): number =>
    job.maxFactors ?? defaultMaxFactors(spectrum, criterion.startsWith('ABC') ? Math.floor : Math.round);
  const atLimit = Object.entries(dimensions)
    .filter(([criterion, dimension]) => criterion !== 'KSS.C' && dimension === limitOf(criterion))
    .map(([criterion]) => criterion);
  for (const [limit, criteria] of Map.groupBy(atLimit, limitOf)) warnings.push(atMaximumWarning(criteria, limit));
  const factors = factorsOf(spectrum, rankWithin(spectrum, mostFactorsKept));
  return {
    ...sizeOf(variable),
    variable: column.name,
    dimensions,
    ...screeOf(spectrum),
    remainingVariance: [...spectrum.remaining.subarray(0, -1)],
    factors: Array.from({ length: factors.rows }, (_, k) => seriesResult(panel.periods, rowOf(factors, k))),
    labels: { periods: panel.periods },
    warnings: [...table.warnings, ...panel.warnings, ...warnings],
  };
}
