import { counted } from '../../common/words';
import type { Block, FiguresBlock } from '../../blocks/blocks';
import { plainTerm } from '../formula/term-names';
import { panelFitBlocks } from '../present/panel-fit';
import { distributionCharts, effectCharts } from './charts';
import type { DynamicPanelJob } from './job';
import { parametersOf } from './parameters';
import type { DynamicPanelResult } from './result';
import { drawsTable, longRunTable, quantileTable, statisticsTable, summaryTable } from './tables';

function keyFigures({ rho, fixedEffects, units, observations, design }: DynamicPanelResult): FiguresBlock {
  const halfLife = { label: 'Half-life of a shock', value: -1 / Math.log2(rho.estimate), decimals: 1, note: 'periods' };
  return {
    type: 'figures',
    id: 'key-figures',
    section: 'Coefficients',
    figures: [
      { label: 'Persistence (ρ)', value: rho.estimate, decimals: 3, note: 'carried into the next period' },
      {
        label: 'Bias removed',
        value: rho.estimate - fixedEffects.rho.estimate,
        decimals: 3,
        signed: true,
        note: 'against plain fixed effects',
      },
      ...(rho.estimate > 0 ? [halfLife] : []),
      { label: 'Units', value: units, decimals: 0, note: `${counted(observations, 'observation')}, ${design}` },
    ],
  };
}

export function presentDynamicPanel(result: DynamicPanelResult, job: DynamicPanelJob): Block[] {
  const parameters = parametersOf(result, job);
  const { all } = parameters;
  const terms = all.filter(({ slope }) => slope);
  return [
    keyFigures(result),
    summaryTable(all, result, job.level),
    ...(terms.length > 0 ? [longRunTable(terms, result, job.level)] : []),
    ...(job.probabilities.length > 0 ? [quantileTable(all, result, job)] : []),
    ...effectCharts(parameters, result, job),
    ...distributionCharts(parameters, result),
    statisticsTable(result, job),
    ...panelFitBlocks(result, `${plainTerm(result.model.response)}, less each unit’s mean`, job.display.units),
    ...(result.draws ? [drawsTable(all, result.draws.rho.length, job.seed)] : []),
  ];
}
