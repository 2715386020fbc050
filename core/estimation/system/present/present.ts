import type { Block } from '../../../blocks/blocks';
import type { SystemJob } from '../job';
import type { SystemResult } from '../result';
import { evaluationBlocks, sensitivityBlocks } from './checks';
import { moduleBlocks } from './module';
import { networkBlock } from './network';
import { downloadsTable, equationsSideBySide, modulesTable, systemDiagnostics, variablesTable } from './overview';
import { assumptionBlocks, fitChart, forecastBlocks } from './paths';

export function presentSystem(result: SystemResult, job: SystemJob): Block[] {
  return [
    modulesTable(result, job),
    ...variablesTable(result),
    ...downloadsTable(result),
    networkBlock(result.network, result.labels),
    ...systemDiagnostics(result),
    ...equationsSideBySide(result, job),
    fitChart(result, job.display),
    ...forecastBlocks(result, job.display),
    ...assumptionBlocks(result, job.display),
    ...evaluationBlocks(result, job),
    ...sensitivityBlocks(result, job),
    ...result.order.flatMap((name) => moduleBlocks(result, job, name)),
  ];
}
