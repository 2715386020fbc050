import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { indexOfPeriod, periodsOf } from '../../../data/period';
import { contextWithin } from '../../../job/context';
import type { RunContext } from '../../../job/kind';
import { describerOf } from '../../../model/descriptions';
import { baseOf, type ComparedScenario, type Comparison } from '../../comparison';
import type { Indicator } from '../../indicator';
import { checkSameTimeline, type AnswerContext } from '../question';
import type { DrawOptions, Shocks } from './request';
import { usualHistory } from './shocks';
import { simulateDraws, type Drawn } from './simulate';

/**
 * The model's recent history. Some models have no solution under much of their own history, so a few trial
 * draws find the size of shock that they can bear.
 */
async function usualShocks(against: ComparedScenario, context: RunContext): Promise<Shocks> {
  const history = usualHistory(against.setup);
  if (!history) {
    throw new Refusal(
      'The model has no history of residuals to draw from. Under “Shocks and draws”, choose the variables to shock, ' +
        'and by how much.',
      { field: 'shocks' },
    );
  }

  const trial = { indicators: [], scenario: against, against, indexes: [], draws: 60, seed: 0 };
  for (const scale of [1, 0.5, 0.25]) {
    const shocks = { history: { ...history, scale } };
    try {
      if ((await simulateDraws({ ...trial, shocks }, context)).samples.length >= trial.draws - 2) return shocks;
    } catch (error) {
      if (!(error instanceof Refusal) || error.culprit.field !== 'shocks') throw error;
    }
  }
  return { history: { ...history, scale: 0.1 } };
}

const sizeOf = (shocks: Shocks): number =>
  'normal' in shocks ? 100 : Number((100 * (shocks.history.scale ?? 1)).toPrecision(12));

function shocksInWords(shocks: Shocks, describe: (name: string) => string): string {
  if ('normal' in shocks) return `normal shocks to ${listInWords(Object.keys(shocks.normal).map(describe), 3)}`;
  const size = sizeOf(shocks);
  return `the shocks of ${shocks.history.start}–${shocks.history.end}${size === 100 ? '' : `, at ${size}% of their size`}`;
}

/** A difference needs the same shocks on both sides. */
function checkSameModel(scenario: ComparedScenario, against: ComparedScenario): void {
  checkSameTimeline(scenario, against, 'the uncertainty of a difference');
  if (scenario.setup.document.equations === against.setup.document.equations) return;
  throw new Refusal(
    `“${scenario.name}” and “${against.name}” have different equations, so they cannot share their shocks. Show levels or growth instead.`,
  );
}

/** The draws of each of `scenarios`, and a foot that says what was drawn. */
export async function drawEach(
  scenarios: ComparedScenario[],
  indicators: Indicator[],
  periods: string[],
  { shocks: chosen, draws, seed }: DrawOptions,
  comparison: Comparison,
  context: AnswerContext,
): Promise<{ drawn: Drawn[]; foot: string }> {
  const { against: first, document } = comparison;
  const shocks = chosen ?? (await context.remember([first], 'shocks', () => usualShocks(first, context)));
  const drawn: Drawn[] = [];
  for (const [i, scenario] of scenarios.entries()) {
    const against = baseOf(scenario, comparison);
    if (indicators[0].side === 'difference') checkSameModel(scenario, against);
    const { timeline } = scenario.frame;
    const covered = new Set(periodsOf(timeline));
    const indexes = periods.filter((period) => covered.has(period)).map((period) => indexOfPeriod(timeline, period));
    const asked = { indicators, indexes, shocks, draws, seed };
    const part = contextWithin(context, i / scenarios.length, (i + 1) / scenarios.length);
    part.progress(0, `Drawing shocks for “${scenario.name}”`);
    drawn.push(
      await context.remember([scenario, against], asked, () => simulateDraws({ ...asked, scenario, against }, part)),
    );
  }

  const failed = draws - Math.min(...drawn.map(({ samples }) => samples.length));
  const isShrunk = !chosen && sizeOf(shocks) < 100;
  if (isShrunk) {
    context.warn(
      `This understates the risk: the model’s past shocks are taken at ${sizeOf(shocks)}% of their size, ` +
        'since it has no solution under many larger ones.',
    );
  }
  // A few failures hardly move a band, and the foot counts them.
  if (failed > draws / 50) context.warn(drawn.flatMap(({ warnings }) => warnings)[0]);
  const foot =
    `From ${counted(draws, 'draw')} of ${shocksInWords(shocks, describerOf(document))}` +
    (isShrunk ? ', which understates the risk.' : '.') +
    (failed > 0 ? ` Left out for want of a solution: ${drawn.length > 1 ? 'up to ' : ''}${failed}.` : '');
  return { drawn, foot };
}
