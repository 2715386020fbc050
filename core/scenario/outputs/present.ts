import { counted } from '../../common/words';
import type { SeriesResult } from '../../job/results';
import { plainText, type Block, type TableBlock } from '../../blocks/blocks';
import { assumptionsTable } from '../assumptions';
import { attributionBlocks, attributionDisplaySchema } from '../attribution/display';
import { readingInWords, sideOf, unitOf } from '../datatypes';
import type { Request, RequestOf, SimulationJob } from '../job';
import { rangeInWords } from '../periods';
import type { SimulationResult } from '../result';
import { sweepBlocks } from '../sweep/display';
import { fanOf, thresholdInWords } from '../uncertainty/fan';
import { scenarioOf, type Output } from './answer';

type Presenters = { [Type in Request['type']]: (output: Output<Type>, request: RequestOf<Type>) => Block[] };

function presenters(id: string, scenario: string, describe: (name: string) => string): Presenters {
  const list = (labels: string[], rows: (string | number)[][], subtitle?: string): TableBlock => ({
    type: 'table',
    id,
    title: id,
    subtitle,
    columns: labels.map((label) => ({ label, decimals: 0 })),
    rows: rows.map((cells) => ({ cells })),
  });

  function overTime(rows: [string, SeriesResult][], subtitle: string, decimals?: number): TableBlock {
    const periods = Object.keys(rows[0]?.[1] ?? {});
    return {
      type: 'table',
      id,
      title: id,
      subtitle: `${scenario} · ${subtitle} · ${rangeInWords(periods)}`,
      columns: [{ label: 'Variable' }, ...periods.map((label) => ({ label, decimals }))],
      rows: rows.map(([name, series]) => ({
        key: name,
        cells: [describe(name), ...periods.map((period) => series[period])],
      })),
    };
  }

  const measure = (request: RequestOf<'table' | 'bands' | 'sweep'>): string => readingInWords(request, request.against);
  const display = attributionDisplaySchema.parse({});
  const named = (names: readonly string[]): string => names.join(', ') || 'none';

  return {
    table(output, request) {
      const table = overTime(Object.entries(output), measure(request), 2);
      const panels = Object.entries(output).map(([name, series]) => ({
        form: 'series' as const,
        title: describe(name),
        key: name,
        unit: unitOf(request.datatype),
        x: Object.keys(series),
        series: [{ label: scenario, values: Object.values(series), colour: 0 }],
        zeroLine: sideOf(request.datatype) === 'difference',
      }));
      const drawn = !request.periods && panels.length <= 12 && table.columns.length > 2;
      return drawn
        ? [table, { type: 'chart', id: `${id}-chart`, title: id, subtitle: table.subtitle, panels, columns: 2 }]
        : [table];
    },
    variables: (output) => [
      list(['Variable', 'Description'], Object.entries(output.descriptions), counted(output.count, 'variable')),
    ],
    structure: ({ counts, blockSizes }) => [
      list(
        ['Part', 'Count'],
        [
          ['Endogenous variables', counts.endogenous],
          ['Exogenous variables', counts.exogenous],
          ['Longest lag', counts.maxLag],
          ['Longest lead', counts.maxLead],
          ['Equations in the prologue', counts.prologue],
          ['Equations in the core', counts.core],
          ['Equations in the epilogue', counts.epilogue],
          ['Simultaneous blocks', blockSizes.length],
        ],
      ),
    ],
    equation: ({ formula, predecessors, dependents }) => [
      plainText(
        id,
        [formula ?? 'It is exogenous.', `Driven by: ${named(predecessors)}.`, `Drives: ${named(dependents)}.`],
        { title: id },
      ),
    ],
    residuals: (output) => [overTime(Object.entries(output), 'Residuals')],
    fixed: (output) => [
      list(
        ['Variable', 'Fixed in'],
        Object.entries(output).map(([name, periods]) => [describe(name), named(periods)]),
        scenario,
      ),
    ],
    assumptions: (output, { against }) => [assumptionsTable(output, { scenario, against, describe }, id)],
    equationAttribution(output, { variable, overTime, against, method }) {
      const words = {
        variable: variable.toUpperCase(),
        against: overTime ? 'the period before' : against,
        method,
        describe,
      };
      return attributionBlocks(output, { ...display, byLag: true }, words, id);
    },
    modelAttribution: (output, { against, method }) =>
      Object.entries(output).flatMap(([variable, found]) =>
        attributionBlocks(found, display, { variable, against, method, describe }, `${id}-${variable}`),
      ),
    bands(output, request) {
      const variables = Object.entries(output);
      const panels = variables.map(([name, bands]) => ({
        form: 'series' as const,
        title: describe(name),
        key: name,
        unit: unitOf(request.datatype),
        x: Object.keys(bands.mean),
        series: [{ label: 'Mean', values: Object.values(bands.mean), colour: 0 }],
        bands: fanOf(bands, Object.keys(bands.mean), 0),
      }));
      const rows = variables.flatMap(([name, { mean, deviation, quantiles, thresholds = [] }]) =>
        [
          ['mean', mean] as const,
          ['deviation', deviation] as const,
          ...Object.entries(quantiles).map(([p, series]) => [`quantile ${p}`, series] as const),
          ...thresholds.map((chance) => [`probability ${thresholdInWords(chance)}`, chance.probability] as const),
        ].map(([what, series]): [string, SeriesResult] => [`${describe(name)}: ${what}`, series]),
      );
      const table = overTime(rows, `${measure(request)} · ${counted(request.draws, 'draw')}`, 2);
      return [{ type: 'chart', id: `${id}-chart`, title: id, subtitle: table.subtitle, panels, columns: 2 }, table];
    },
    sweep(output, request) {
      const period = Object.keys(Object.values(output.outcomes)[0][0]).at(-1) ?? '';
      const label = `Step ${request.step} of ${scenario}`;
      return sweepBlocks(
        output,
        { label, period, measure: measure(request), datatype: request.datatype, describe },
        id,
      );
    },
  };
}

const present = <Type extends Request['type']>(
  all: Presenters,
  type: Type,
  output: Output<Type>,
  request: RequestOf<Type>,
) => all[type](output, request);

export function presentSimulation(result: SimulationResult, job: SimulationJob): Block[] {
  const descriptions = new Map(Object.entries(result.descriptions));
  const describe = (name: string): string => descriptions.get(name) ?? name;
  const outputs = Object.entries(job.outputs).flatMap(([name, request]) => {
    const all = presenters(name, scenarioOf(request, job.scenarios), describe);
    return present(all, request.type, result.outputs[name], request);
  });
  const solves: TableBlock = {
    type: 'table',
    id: 'solves',
    title: `Solved ${result.start}–${result.end}`,
    columns: [{ label: 'Scenario' }, { label: 'Method' }, { label: 'Iterations', decimals: 0 }],
    rows: Object.entries(result.stats).map(([name, { method, iterations }]) => ({ cells: [name, method, iterations] })),
  };
  return [...outputs, solves];
}
