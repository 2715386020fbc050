import { Refusal, unlessRefused } from '../../common/refusal';
import { compileModel } from '../../model/model';
import { failureBlocks } from '../../model/views/solve-log';
import type { Block } from '../../blocks/blocks';
import { datatypes } from '../../scenario/datatypes';
import { chartBlock } from '../../scenario/questions/chart/panels';
import { chartSchema } from '../../scenario/questions/chart/request';
import { pathsOf } from '../../scenario/questions/paths';
import { solutionOf, solvedQuery } from './compared';

const mostCharts = 12;

/** `culprit` is the variable whose data or equation may keep the baseline from being solved. */
type Glance = { blocks: Block[]; culprit?: { name: string; hasEquation: boolean } };

/** The baseline's pinned variables, or why there is no baseline. */
export const glance = solvedQuery('glance', {}, async (document, { sources }, context): Promise<Glance> => {
  try {
    const scenario = await solutionOf(document, sources.scenario, context);
    const request = chartSchema.parse({
      type: 'chart',
      title: 'The baseline',
      datatype: datatypes.outlook,
      columns: 3,
      size: 'small',
      legend: false,
    });
    const comparison = { document, against: scenario, scenarios: [], window: scenario.window };
    const paths = unlessRefused(() => pathsOf({ ...request, parts: [request] }, comparison, mostCharts));
    const wording = { id: 'paths', scenario: scenario.name, against: scenario.name };
    return { blocks: paths ? [chartBlock({ ...paths, solved: [] }, request, wording)] : [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { variable = '' } = error.culprit;
    const { slots, equations } = compileModel(document.equations);
    return {
      blocks: failureBlocks('unsolved', error, document),
      culprit: slots.has(variable) ? { name: variable, hasEquation: equations.has(variable) } : undefined,
    };
  }
});
