import { Refusal } from '../../common/refusal';
import type { RunContext } from '../../job/kind';
import { selectVariables } from '../../model/select';
import { differingAssumptions } from '../assumptions';
import { equationAttribution } from '../attribution/equation';
import { modelAttribution } from '../attribution/model';
import { readSeries } from '../datatypes';
import type { Request, RequestOf } from '../job';
import { placesOf, seriesAt } from '../periods';
import { modelOf, variableNamed } from '../setup';
import type { Simulation } from '../simulate-job';
import { sweepValues } from '../sweep/request';
import { sweep } from '../sweep/sweep';
import { simulateDraws } from '../uncertainty/simulate';
import { summariseDraws } from '../uncertainty/summarise';
import { equationOutput, fixedOutput, residualsOutput, structureOutput, variablesOutput } from './model-facts';

/** The scenario that a request is about. */
export const scenarioOf = (request: Request, scenarios: readonly { name: string }[]): string =>
  request.scenario ?? (request.type === 'residuals' ? 'data' : (scenarios.at(-1)?.name ?? 'baseline'));

function answerers(simulation: Simulation, asked: Request, context: RunContext) {
  const { job, setup, warnings } = simulation;
  const { window, document } = setup;
  const name = scenarioOf(asked, job.scenarios);
  const [scenario, against] = [simulation.solution(name), simulation.solution(asked.against)];
  const places = placesOf(asked, document.data.timeline, window);
  const select = (pattern: string): string[] => selectVariables(document, pattern, scenario.frame);
  const readingOf = ({ datatype, multiply, denominator }: RequestOf<'table' | 'bands' | 'sweep'>) => ({
    datatype,
    multiply,
    denominator: denominator && variableNamed(setup, denominator),
  });

  return {
    table(request: RequestOf<'table'>) {
      const [shown, base] = [simulation.frame(name), simulation.frame(request.against)];
      const series = (variable: string) =>
        seriesAt(shown.timeline, places, readSeries(variable, readingOf(request), shown, base));
      return Object.fromEntries(select(request.variables).map((variable) => [variable, series(variable)]));
    },
    variables: (request: RequestOf<'variables'>) => variablesOutput(setup, request, scenario.frame),
    structure: () => structureOutput(setup),
    equation: (request: RequestOf<'equation'>) => equationOutput(setup, request),
    residuals: (request: RequestOf<'residuals'>) => residualsOutput(setup, request.variables, scenario.frame, places),
    fixed: () => fixedOutput(setup, scenario.frame, places),
    assumptions: () => differingAssumptions(modelOf(setup), scenario.frame, against.frame, window),
    equationAttribution({ variable, overTime, method }: RequestOf<'equationAttribution'>) {
      const question = { variable: variableNamed(setup, variable), scenario: scenario.frame, places, method };
      return equationAttribution(
        modelOf(setup),
        { ...question, against: overTime ? undefined : against.frame },
        context.progress,
      );
    },
    modelAttribution({ variables, groups, method }: RequestOf<'modelAttribution'>) {
      return modelAttribution(setup, { names: select(variables), scenario, against, places, groups, method }, context);
    },
    async bands(request: RequestOf<'bands'>) {
      const { shocks, draws, seed } = request;
      const thresholds = request.thresholds.map((threshold) => ({
        ...threshold,
        variable: variableNamed(setup, threshold.variable),
      }));
      const names = [...new Set([request.variables, ...thresholds.map(({ variable }) => variable)].flatMap(select))];
      const question = { names, reading: readingOf(request), scenario, against, places, shocks, draws, seed };
      const drawn = await simulateDraws(setup, question, context);
      warnings.push(...drawn.warnings);
      return summariseDraws(drawn, request.probabilities, thresholds);
    },
    async sweep(request: RequestOf<'sweep'>) {
      const swept = job.scenarios.find((other) => other.name === name);
      if (!swept) throw new Refusal(`"${name}" has no steps to sweep. Name one of the job's scenarios.`);
      const question = {
        name,
        parent: simulation.solution(swept.parent),
        steps: swept.steps,
        slider: { step: request.step, line: request.line },
        against: against.frame,
        names: select(request.variables),
        reading: readingOf(request),
        places,
      };
      const { warnings: doubts, ...found } = await sweep(setup, question, sweepValues(request), context);
      warnings.push(...doubts);
      return found;
    },
  };
}

export type Output<Type extends Request['type'] = Request['type']> = Awaited<
  ReturnType<ReturnType<typeof answerers>[Type]>
>;

type Answerers = { [Type in Request['type']]: (request: RequestOf<Type>) => Output<Type> | Promise<Output<Type>> };

const ask = <Type extends Request['type']>(all: Answerers, type: Type, request: RequestOf<Type>) => all[type](request);

export async function answer(
  simulation: Simulation,
  name: string,
  request: Request,
  context: RunContext,
): Promise<Output> {
  try {
    return await ask(answerers(simulation, request, context), request.type, request);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const field = ['outputs', name, error.culprit.field].filter(Boolean).join('.');
    throw new Refusal(`Output "${name}": ${error.message}`, { ...error.culprit, field });
  }
}
