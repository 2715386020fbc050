import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { periodAt } from '../../../data/period';
import type { Expression } from '../../../expression/tree';
import { childrenOf } from '../../../expression/walk';
import type { RunContext } from '../../../job/kind';
import { labelledName } from '../../../model/facts/facts';
import { factsOf } from '../../../model/facts/facts';
import type { ComparedScenario } from '../../comparison';
import type { Measured } from '../../indicator';
import { modelOf, type Setup } from '../../setup';
import { stagesOf } from '../../solve-scenario';
import { withUncertainCoefficients } from './coefficients';
import { drawTask, type FailedDraw } from './draw';
import type { DrawMethod, Shocks } from './request';
import { isProportional, shockSource } from './shocks';
import type { Draws } from './summarise';

export interface DrawQuestion {
  indicators: Measured[];
  scenario: ComparedScenario;
  against: ComparedScenario;
  indexes: number[];
  /** Solves every equation and period, so that which draws fail does not depend on what is asked for. */
  whole?: boolean;
  shocks: Shocks;
  method: DrawMethod;
  coefficients?: boolean;
  draws: number;
  seed: number;
}

export type Drawn = Draws & { failures: FailedDraw[] };

/** Two gigabytes of them. */
const mostFigures = 2.5e8;

/** Solves the model once for each draw of the shocks. */
export async function simulateDraws(question: DrawQuestion, context: RunContext): Promise<Drawn> {
  const { indicators, indexes, shocks, method, draws, seed, scenario, against, whole } = question;
  const { document, window, options } = scenario.setup;
  const names = indicators.map(({ name }) => name);
  const source = shockSource(scenario.setup, shocks, against.frame);
  if (source.names.length === 0 && !question.coefficients)
    throw new Refusal('No variable is shocked. Name one, with its standard deviation.');
  if (draws * names.length * indexes.length > mostFigures) {
    throw new Refusal(
      `${counted(draws, 'draw')} of ${counted(names.length, 'variable')} do not fit in memory. Ask for fewer of either.`,
      { field: 'draws' },
    );
  }

  const [drawnScenario, drawnAgainst] = [scenario, against].map((one) => ({
    name: one.name,
    stages: stagesOf(one.setup, one),
  }));
  const read = indicators.flatMap(({ name, gdp }) => [name, gdp?.name ?? name]);
  const shared = {
    ...(question.coefficients ? withUncertainCoefficients(document) : { equations: document.equations, uncertain: [] }),
    ...{ window, options, source, seed, indicators, indexes, scenario: drawnScenario, against: drawnAgainst },
    until: whole ? window.end : Math.min(Math.max(...indexes), window.end),
    only: whole ? undefined : read,
    isLinear: method !== 'extendedPath',
    inLogs: method === 'logLinear' ? read.filter((name) => isProportional(factsOf(document).variable(name).kind)) : [],
  };
  const answers = await context.spread(drawTask, shared, [...Array(draws).keys()]);
  return {
    names,
    periods: indexes.map((t) => periodAt(document.data.timeline, t)),
    samples: answers.filter((answer) => answer instanceof Float64Array),
    failures: answers.filter((answer) => 'message' in answer),
  };
}

/** The equations at which most of the failed draws stopped. */
export function whereDrawsFail(failures: FailedDraw[], { document }: Setup): string {
  const counts = new Map<string, number>();
  for (const { variable } of failures) if (variable) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  const commonest = [...counts].sort(([, a], [, b]) => b - a).slice(0, 3);
  return listInWords(commonest.map(([name]) => labelledName(document, name)));
}

/** A warning of the draws that are left out. Over a tenth of them is a refusal. */
export function judgeFailures({ samples, failures }: Drawn): string | undefined {
  if (failures.length === 0) return undefined;
  const draws = samples.length + failures.length;
  const tally = `${failures.length} of ${counted(draws, 'draw')} failed`;
  if (failures.length <= draws / 10) return `${tally}, and the bands leave them out. The first: ${failures[0].message}`;
  throw new Refusal(
    `${tally}, which is over a tenth. Use a linear method, or shock fewer equations. The first: ${failures[0].message}`,
    { field: 'shocks' },
  );
}

const hasKink = (node: Expression): boolean =>
  node.type === 'comparison' ||
  (node.type === 'call' && ['MAX', 'MIN', 'ABS'].includes(node.name)) ||
  childrenOf(node).some(hasKink);

export function kinkWarning(setup: Setup, method: DrawMethod): string | undefined {
  const equations = method === 'extendedPath' ? [] : [...modelOf(setup).equations.values()];
  const kinked = equations.filter(({ right }) => hasKink(right)).map(({ variable }) => variable);
  if (kinked.length === 0) return undefined;
  return (
    'The linear method ignores a floor or a ceiling (MAX, MIN, ABS or a comparison), ' +
    `as in the equation of ${listInWords(kinked, 3)}.`
  );
}
