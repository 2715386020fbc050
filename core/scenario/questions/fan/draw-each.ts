import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { indexOfPeriod, periodsOf } from '../../../data/period';
import { contextWithin } from '../../../job/context';
import { labellerOf } from '../../../model/facts/facts';
import { baseOf, type ComparedScenario, type Comparison } from '../../comparison';
import type { Indicator } from '../../indicator';
import { modelOf } from '../../setup';
import { checkSameTimeline, type AnswerContext } from '../question';
import { usualHistory } from './history';
import type { DrawMethod, DrawOptions, Shocks } from './request';
import { judgeFailures, kinkWarning, simulateDraws, whereDrawsFail, type Drawn } from './simulate';

const trialDraws = 60;

/** With leads a draw takes a solve for each period, which is too slow for a large model. */
const mostEquationsForExtendedPath = 50;

function usualShocks({ setup }: ComparedScenario): Shocks {
  const history = usualHistory(setup);
  if (history) return { history };
  throw new Refusal(
    'The model has no history of residuals to draw from. Under “Shocks and draws”, choose the variables to shock, ' +
      'and by how much.',
    { field: 'shocks' },
  );
}

function drawnInWords(shocks: Shocks, coefficients: boolean | undefined, describe: (name: string) => string): string {
  const also = coefficients ? ' and of the estimated coefficients' : '';
  if ('normal' in shocks) {
    const shocked = listInWords(Object.keys(shocks.normal).map(describe), 3);
    return shocked ? `normal shocks to ${shocked}${also}` : 'the estimated coefficients';
  }
  const { start, end, scale = 1 } = shocks.history;
  const size = scale === 1 ? '' : `, at ${Number((100 * scale).toPrecision(12))}% of their size`;
  return `the shocks of ${start}–${end}${size}${also}`;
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
  options: DrawOptions,
  comparison: Comparison,
  context: AnswerContext,
): Promise<{ drawn: Drawn[]; foot: string }> {
  const { coefficients, seed } = options;
  const { against: first, document } = comparison;
  const [{ setup }] = scenarios;
  const shocks = options.shocks ?? (await context.remember([first], 'shocks', () => usualShocks(first)));

  async function drawAll(method: DrawMethod, draws: number): Promise<Drawn[]> {
    const drawn: Drawn[] = [];
    for (const [i, scenario] of scenarios.entries()) {
      const against = baseOf(scenario, comparison);
      if (indicators[0].side === 'difference') checkSameModel(scenario, against);
      const { timeline } = scenario.frame;
      const covered = new Set(periodsOf(timeline));
      const indexes = periods.filter((period) => covered.has(period)).map((period) => indexOfPeriod(timeline, period));
      const asked = { indicators, indexes, shocks, method, coefficients, draws, seed };
      const part = contextWithin(context, i / scenarios.length, (i + 1) / scenarios.length);
      part.progress(0, `Drawing shocks for “${scenario.name}”`);
      drawn.push(
        await context.remember([scenario, against], asked, () => simulateDraws({ ...asked, scenario, against }, part)),
      );
    }
    return drawn;
  }
  const worstOf = (all: Drawn[]): Drawn => all.reduce((a, b) => (b.failures.length > a.failures.length ? b : a));

  /** The draws that fail are the worst ones. To leave many out, or to shrink the shocks, would understate the risk. */
  async function usualMethod(): Promise<{ method: DrawMethod; reason?: string }> {
    const { maxLead, equations } = modelOf(setup);
    if (maxLead > 0 && equations.size > mostEquationsForExtendedPath) return { method: 'logLinear' };
    const { failures } = worstOf(await drawAll('extendedPath', trialDraws));
    if (failures.length <= trialDraws / 30) return { method: 'extendedPath' };
    const reason =
      `The model itself has no solution in ${failures.length} of ${trialDraws} trial draws, ` +
      `mostly in the equation of ${whereDrawsFail(failures, setup)}.`;
    return { method: 'logLinear', reason };
  }

  const { method, reason } = options.method ? { method: options.method, reason: undefined } : await usualMethod();
  const drawn = await drawAll(method, options.draws);
  const failed = worstOf(drawn).failures.length;
  const warning = judgeFailures(worstOf(drawn));
  // A few failures hardly move a band, and the foot counts them.
  if (warning && failed > options.draws / 50) context.warn(warning);
  const foot = [
    `From ${counted(options.draws, 'draw')} of ${drawnInWords(shocks, coefficients, labellerOf(document))}.`,
    method !== 'extendedPath' && 'The model is taken to first order around its solution.',
    reason ?? kinkWarning(setup, method),
    failed > 0 && `Draws without a solution, which are left out: ${drawn.length > 1 ? 'up to ' : ''}${failed}.`,
  ];
  return { drawn, foot: foot.filter(Boolean).join(' ') };
}
