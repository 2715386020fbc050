import { Refusal, unlessRefused } from '../../common/refusal';
import { describerOf } from '../../model/descriptions';
import { compileModel } from '../../model/model';
import { traceBlock } from '../../model/views/solve-log';
import { plainText, type Block } from '../../blocks/blocks';
import { datatypes } from '../../scenario/datatypes';
import { chartBlock } from '../../scenario/questions/chart/panels';
import { chartSchema } from '../../scenario/questions/chart/request';
import { pathsOf } from '../../scenario/questions/paths';
import type { ScenarioSource } from '../scenarios/source';
import { solutionOf } from './compared';
import { modelChore } from '../models/model-chore';

const mostCharts = 12;

/** The baseline's pinned variables, or why there is no baseline. `culprit` is the variable whose data or equation may be the cause. */
export const glanceChore = modelChore(
  'glance',
  async (
    document,
    source: ScenarioSource | undefined,
    context,
  ): Promise<{ blocks: Block[]; culprit?: { name: string; hasEquation: boolean } }> => {
    try {
      const scenario = await solutionOf(document, source, context);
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
      const { variable = '', detail } = error.culprit;
      const trace = traceBlock(detail, describerOf(document));
      const { slots, equations } = compileModel(document.equations);
      return {
        blocks: [plainText('unsolved', [error.message], { tone: 'bad' }), ...(trace ? [trace] : [])],
        culprit: slots.has(variable) ? { name: variable, hasEquation: equations.has(variable) } : undefined,
      };
    }
  },
);
