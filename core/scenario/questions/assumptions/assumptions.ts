import { plainText, type Block, type Figure } from '../../../blocks/blocks';
import { datatypes } from '../../datatypes';
import { modelOf } from '../../setup';
import { chart } from '../chart/chart';
import type { ChartAnswer } from '../chart/panels';
import { defineQuestion, type Wording } from '../question';
import { requestSchema } from '../request';
import { differingAssumptions, type Assumption } from './differing';

const schema = requestSchema('assumptions', {});

export interface Assumed {
  scenario: string;
  against: string;
  assumptions: Record<string, Assumption>;
  hasOtherEquations?: boolean;
}

const roleWords = { exogenous: '', fixed: ' (fixed)', history: ' (history)' };

function rounded(value: Figure) {
  const size = Math.abs(value ?? 0);
  return { value, decimals: size >= 1000 || Number.isInteger(value) ? 0 : size >= 1 ? 2 : 4 };
}

function assumedBlock(
  { scenario, against, assumptions, hasOtherEquations }: Assumed,
  { id, describeInFull }: Wording,
): Block {
  const notes = hasOtherEquations ? [`“${scenario}” was solved with other equations than “${against}”.`] : [];
  const rows = Object.entries(assumptions).map(([name, one]) => ({
    key: name,
    cells: [
      describeInFull(name) + roleWords[one.role],
      one.periods,
      one.period,
      rounded(one.against),
      rounded(one.scenario),
    ],
  }));
  if (rows.length === 0) return plainText(id, [`“${scenario}” makes the same assumptions as “${against}”.`, ...notes]);
  const columns = ['Assumption', 'Differs in', 'Shown for', against, scenario].map((label) => ({ label }));
  return { type: 'table', id, title: `What “${scenario}” assumes differently`, foot: notes[0], columns, rows };
}

const pathsRequest = (request: object, variables = '') =>
  chart.schema.parse({ ...request, type: 'chart', title: 'The paths assumed', variables, datatype: datatypes.level });

/** What each scenario gives the solver that the one it is compared with does not, and those variables' paths. */
export const assumptions = defineQuestion({
  schema,
  async answer(request, comparison, context): Promise<{ scenarios: Assumed[]; paths?: ChartAnswer }> {
    const scenarios = comparison.scenarios.map(({ name, frame, setup, base = comparison.against }) => ({
      scenario: name,
      against: base.name,
      assumptions: differingAssumptions(modelOf(setup), frame, base.frame, setup.window),
      hasOtherEquations: setup.document.equations !== base.setup.document.equations,
    }));
    const variables = scenarios.flatMap((one) => Object.keys(one.assumptions)).join(' ');
    return {
      scenarios,
      paths: variables ? await chart.answer(pathsRequest(request, variables), comparison, context) : undefined,
    };
  },
  present({ scenarios, paths }, request, { id, ...wording }) {
    if (scenarios.length === 0) return [plainText(id, ['Choose a scenario to see what it assumes differently.'])];
    return [
      ...scenarios.map((one, i) => assumedBlock(one, { ...wording, id: i === 0 ? id : `${id}-${i + 1}` })),
      ...(paths
        ? chart.present(paths, pathsRequest(request), {
            ...wording,
            id: id === 'assumptions' ? 'assumed-paths' : `${id}-paths`,
          })
        : []),
    ];
  },
});
