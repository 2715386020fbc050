import { Refusal } from '../../common/refusal';
import { describerOf } from '../../model/descriptions';
import { compileModel } from '../../model/model';
import { leadingVariables } from '../../model/views/catalogue';
import { pathsChart } from '../../model/views/card';
import { traceBlock } from '../../model/views/solve-log';
import { plainText, type Block } from '../../blocks/blocks';
import type { ScenarioSource } from '../scenarios/source';
import { solutionOf } from './compared';
import { modelChore } from '../models/model-chore';

const mostCharts = 6;

/** The baseline's leading variables, or why there is no baseline. `culprit` is the variable whose data or equation may be the cause. */
export const glanceChore = modelChore(
  'glance',
  async (
    document,
    source: ScenarioSource | undefined,
    context,
  ): Promise<{ blocks: Block[]; culprit?: { name: string; hasEquation: boolean } }> => {
    try {
      const scenario = await solutionOf(document, source, context);
      const chart = pathsChart(document, leadingVariables(document).slice(0, mostCharts), {
        scenario,
        window: scenario.window,
      });
      return { blocks: chart ? [{ ...chart, title: 'The baseline' }] : [] };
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
