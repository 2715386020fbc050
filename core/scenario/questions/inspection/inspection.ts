import { z } from 'zod';
import { plainText, type TableBlock } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { periodAt } from '../../../data/period';
import { seriesResult } from '../../../job/results';
import { fixSwitchName } from '../../../model/companions';
import { printFormula } from '../../../model/equation';
import { factsOf } from '../../../model/facts/facts';
import { dependents, predecessors } from '../../../model/graph';
import { residuals as residualsOf } from '../../../model/residuals';
import { filterVariables } from '../../../model/select';
import { leadOf } from '../../comparison';
import { variablesOf } from '../../indicator';
import { modelOf, variableNamed } from '../../setup';
import { defineQuestion, indexesAsked } from '../question';
import { requestSchema } from '../request';
import { seriesTable } from '../series-table';

const list = (id: string, labels: string[], rows: (string | number)[][], subtitle?: string): TableBlock[] => [
  {
    type: 'table',
    id,
    subtitle,
    columns: labels.map((label) => ({ label, decimals: 0 })),
    rows: rows.map((cells) => ({ cells })),
  },
];

const named = (names: readonly string[]): string => names.join(', ') || 'none';

export const variables = defineQuestion({
  schema: requestSchema('variables', {
    variables: z.string().default('*'),
    only: z.enum(['endogenous', 'exogenous', 'fixable', 'notFitted']).optional(),
    flag: z.string().optional(),
  }),
  answer(request, comparison) {
    const names = filterVariables(
      modelOf(comparison.against.setup),
      variablesOf(request.variables, comparison),
      request,
    );
    const descriptions = Object.fromEntries(
      names.map((name) => [name, comparison.document.descriptions.get(name) ?? name]),
    );
    const kinds = Object.fromEntries(names.map((name) => [name, factsOf(comparison.document).variable(name).kind]));
    return { count: names.length, names, descriptions, kinds };
  },
  present: ({ descriptions, count }, _, { id }) =>
    list(id, ['Variable', 'Description'], Object.entries(descriptions), counted(count, 'variable')),
});

export const structure = defineQuestion({
  schema: requestSchema('structure', {}),
  answer(_, { against }) {
    const { endogenous, exogenous, maxLag, maxLead, structure } = modelOf(against.setup);
    const { prologue, core, epilogue, blocks } = structure;
    const sizes = { prologue: prologue.length, core: core.length, epilogue: epilogue.length };
    return {
      counts: { endogenous: endogenous.length, exogenous: exogenous.length, maxLag, maxLead, ...sizes },
      prologue,
      core,
      epilogue,
      blocks: blocks.map((block) => block.toSorted()),
      blockSizes: blocks.map((block) => block.length).sort((a, b) => a - b),
    };
  },
  present({ counts, blockSizes }, _, { id }) {
    const rows = [
      ['Endogenous variables', counts.endogenous],
      ['Exogenous variables', counts.exogenous],
      ['Longest lag', counts.maxLag],
      ['Longest lead', counts.maxLead],
      ['Equations in the prologue', counts.prologue],
      ['Equations in the core', counts.core],
      ['Equations in the epilogue', counts.epilogue],
      ['Simultaneous blocks', blockSizes.length],
    ];
    return list(id, ['Part', 'Count'], rows);
  },
});

const links = z.int().min(0).default(1);

export const equation = defineQuestion({
  schema: requestSchema('equation', { variable: z.string(), up: links, down: links }),
  answer({ variable, up, down }, { against: { setup } }) {
    const [model, name] = [modelOf(setup), variableNamed(setup, variable)];
    if (!model.slots.has(name)) throw new Refusal(`${name} is not a variable of the model.`, { variable: name });
    const found = model.equations.get(name);
    return {
      formula: found ? printFormula(found) : null,
      eviews: setup.document.eviews.get(name) ?? null,
      predecessors: [...predecessors(model, [name], up)].sort(),
      dependents: [...dependents(model, [name], down)].sort(),
    };
  },
  present: ({ formula, predecessors, dependents }, _, { id }) => [
    plainText(id, [
      formula ?? 'It is exogenous.',
      `Driven by: ${named(predecessors)}.`,
      `Drives: ${named(dependents)}.`,
    ]),
  ],
});

export const residuals = defineQuestion({
  schema: requestSchema('residuals', { variables: z.string().default('#ENDO') }),
  defaultScenario: 'data',
  answer(request, comparison) {
    const { setup, frame } = leadOf(comparison);
    const [model, indexes] = [modelOf(setup), indexesAsked(request, comparison)];
    const names = variablesOf(request.variables, comparison).filter((name) => model.equations.has(name));
    if (names.length === 0)
      throw new Refusal(`No variable that matches "${request.variables}" has an equation, so none has a residual.`);
    const periods = indexes.map((t) => periodAt(frame.timeline, t));
    const at = (name: string) => indexes.map((t) => residualsOf(model, frame, name, { start: t, end: t })[0]);
    return Object.fromEntries(names.map((name) => [name, seriesResult(periods, at(name))]));
  },
  present: (answer, _, wording) => [seriesTable(Object.entries(answer), 'Residuals', wording)],
});

export const fixed = defineQuestion({
  schema: requestSchema('fixed', {}),
  answer(request, comparison): Record<string, string[]> {
    const { setup, frame } = leadOf(comparison);
    const indexes = indexesAsked(request, comparison);
    const all = [...modelOf(setup).fixable].sort().map((name) => {
      const dummy = frame.columns.get(fixSwitchName(name));
      return [name, indexes.filter((t) => dummy?.[t]).map((t) => periodAt(frame.timeline, t))] as const;
    });
    return Object.fromEntries(all.filter(([, periods]) => periods.length > 0));
  },
  present(answer, _, { id, scenario, describe }) {
    const rows = Object.entries(answer).map(([name, periods]) => [describe(name), named(periods)]);
    return list(id, ['Variable', 'Fixed in'], rows, scenario);
  },
});
