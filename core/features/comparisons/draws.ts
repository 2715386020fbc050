import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { periodsOf, indexOfPeriod } from '../../data/period';
import { contextWithin } from '../../job/context';
import type { RunContext } from '../../job/kind';
import { sideOf, type Reading } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import type { Shocks } from '../../scenario/uncertainty/request';
import { usualHistory } from '../../scenario/uncertainty/shocks';
import { simulateDraws, type Drawn } from '../../scenario/uncertainty/simulate';
import type { ResolvedScenario } from '../scenarios/resolve';
import { checkSameTimeline, type ResolvedCast } from './cast';
import { periodsShown } from './shown';

/** So that another threshold or chart form needs no new solves. */
const recentDraws = new RecentlyUsed<string, Drawn>(6);
const recentShocks = new RecentlyUsed<string, Shocks>(6);

/**
 * The model's recent history. Some models have no solution under much of their own history, so a few trial
 * draws find the size of shock that they can bear.
 */
async function usualShocks(against: ResolvedScenario, context: RunContext): Promise<Shocks> {
  const { setup, window } = against;
  const history = usualHistory(setup);
  if (!history) {
    throw new Refusal(
      'The model has no history of residuals to draw from. Under “Shocks and draws”, choose the variables to shock, ' +
        'and by how much.',
      { field: 'shocks' },
    );
  }

  const trial = {
    names: [],
    reading: { datatype: 'level' as const },
    scenario: against,
    against,
    places: [window.end],
    draws: 60,
    seed: 0,
  };
  for (const scale of [1, 0.5, 0.25]) {
    const shocks = { history: { ...history, scale } };
    try {
      if ((await simulateDraws(setup, { ...trial, shocks }, context)).outcomes.length >= trial.draws - 2) return shocks;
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
function checkSameModel(scenario: ResolvedScenario, against: ResolvedScenario): void {
  checkSameTimeline(scenario, against, 'the uncertainty of a difference');
  if (scenario.setup.document.equations === against.setup.document.equations) return;
  throw new Refusal(
    `“${scenario.name}” and “${against.name}” have different equations, so they cannot share their shocks. Show levels or growth instead.`,
  );
}

/** The draws of each of `scenarios` over the periods shown, and a foot that says what was drawn. */
export async function drawEach(
  scenarios: ResolvedScenario[],
  { names, reading, display }: { names: string[]; reading: Reading; display: Display },
  scope: ResolvedCast,
  context: RunContext,
): Promise<{ drawn: Drawn[]; foot: string; warnings: string[] }> {
  const { against } = scope;
  const { shocks: chosen, draws, seed } = display.fan;
  const shocks =
    chosen ?? recentShocks.get(against.key) ?? recentShocks.set(against.key, await usualShocks(against, context));
  const periods = periodsShown(display, scope);

  const drawn: Drawn[] = [];
  for (const [i, scenario] of scenarios.entries()) {
    if (sideOf(reading.datatype) === 'difference') checkSameModel(scenario, against);
    const { timeline } = scenario.frame;
    const covered = new Set(periodsOf(timeline));
    const places = periods.filter((period) => covered.has(period)).map((period) => indexOfPeriod(timeline, period));
    const asked = { names, reading, places, shocks, draws, seed };
    const key = JSON.stringify([scenario.key, against.key, asked]);
    const part = contextWithin(context, i / scenarios.length, (i + 1) / scenarios.length);
    part.progress(0, `Drawing shocks for “${scenario.name}”`);
    drawn.push(
      recentDraws.get(key) ??
        recentDraws.set(key, await simulateDraws(scenario.setup, { ...asked, scenario, against }, part)),
    );
  }

  const failed = draws - Math.min(...drawn.map(({ outcomes }) => outcomes.length));
  const isShrunk = !chosen && sizeOf(shocks) < 100;
  const foot =
    `From ${counted(draws, 'draw')} of ${shocksInWords(shocks, scope.vocabulary.describe)}` +
    (isShrunk ? ', which understates the risk.' : '.') +
    (failed > 0 ? ` Left out for want of a solution: ${drawn.length > 1 ? 'up to ' : ''}${failed}.` : '');
  const shrunk =
    `This understates the risk: the model’s past shocks are taken at ${sizeOf(shocks)}% of their size, ` +
    'since it has no solution under many larger ones.';
  // A few failures hardly move a band, and the foot counts them.
  const failures = failed > draws / 50 ? drawn.flatMap(({ warnings }) => warnings).slice(0, 1) : [];
  return { drawn, foot, warnings: [...(isShrunk ? [shrunk] : []), ...failures] };
}
