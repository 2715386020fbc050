import { RecentlyUsed } from '../../../common/recently-used';
import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { periodsOf, placeOf } from '../../../data/period';
import { contextWithin } from '../../../job/context';
import type { RunContext } from '../../../job/kind';
import { sideOf, type Reading } from '../../../scenario/datatypes';
import type { Display } from '../../../scenario/display';

import type { Shocks } from '../../../scenario/uncertainty/request';
import { usualHistory } from '../../../scenario/uncertainty/shocks';
import { simulateDraws, type DrawQuestion } from '../../../scenario/uncertainty/simulate';
import { summariseDraws } from '../../../scenario/uncertainty/summarise';
import { mostVariablesCharted } from '../../../scenario/views/chart';
import type { ViewScope } from '../../../scenario/views/scope';
import type { ResolvedScenario } from '../scenarios/resolve';
import { checkSameTimeline, type Cast, type ResolvedCast } from './cast';

type Drawn = Awaited<ReturnType<typeof simulateDraws>>;

/** So that another threshold or chart form needs no new solves. */
const recentDraws = new RecentlyUsed<string, Drawn>(6);
const recentShocks = new RecentlyUsed<string, Shocks>(6);

const probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];

/**
 * The model's recent history. Some models have no solution under much of their own history, so a few trial
 * draws find the size of shock that they can bear. The chart's foot says so.
 */
async function usualShocks(against: ResolvedScenario, context: RunContext): Promise<Shocks> {
  const { setting, window } = against;
  const history = usualHistory(setting);
  if (!history) {
    throw new Refusal(
      'The model has no history of residuals to draw from. Choose the variables to shock, and by how much.',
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
      if ((await simulateDraws(setting, { ...trial, shocks }, context)).outcomes.length >= trial.draws - 2)
        return shocks;
    } catch (error) {
      if (!(error instanceof Refusal) || error.culprit.field !== 'shocks') throw error;
    }
  }
  return { history: { ...history, scale: 0.1 } };
}

function shocksInWords(shocks: Shocks, isUsual: boolean, describe: (name: string) => string): string {
  if ('normal' in shocks) return `normal shocks to ${listInWords(Object.keys(shocks.normal).map(describe), 3)}`;
  const { start, end, scale = 1 } = shocks.history;
  const reason = isUsual ? ', since the model has no solution under many larger ones' : '';
  return `the shocks of ${start}–${end}${scale === 1 ? '' : `, at ${100 * scale}% of their size${reason}`}`;
}

/** A difference needs the same shocks on both sides. */
function checkSameModel(scenario: ResolvedScenario, against: ResolvedScenario): void {
  checkSameTimeline(scenario, against, 'the uncertainty of a difference');
  if (scenario.setting.document.equations === against.setting.document.equations) return;
  throw new Refusal(
    `“${scenario.name}” and “${against.name}” have different equations, so they cannot share their shocks. Show levels or growth instead.`,
  );
}

/** The draws of each scenario that is shown, or of the baseline if it stands alone. */
export async function drawCast(
  cast: Cast,
  scope: ResolvedCast,
  question: Pick<DrawQuestion, 'names' | 'reading'> & { periods: string[] } & Display['fan'],
  context: RunContext,
): Promise<{ drawn: Drawn[]; foot: string; warnings: string[] }> {
  const { against } = scope;
  const { names, reading, periods, draws, seed } = question;
  const shocks =
    question.shocks ??
    recentShocks.get(cast.against.key) ??
    recentShocks.set(cast.against.key, await usualShocks(against, context));
  const alone = scope.scenarios.length === 0 || sideOf(reading.datatype) === 'against';
  const [shown, sources] = alone ? [[against], [cast.against]] : [scope.scenarios, cast.scenarios];

  const drawn: Drawn[] = [];
  for (const [i, scenario] of shown.entries()) {
    if (sideOf(reading.datatype) === 'difference') checkSameModel(scenario, against);
    const { timeline } = scenario.frame;
    const covered = new Set(periodsOf(timeline));
    const places = periods.filter((period) => covered.has(period)).map((period) => placeOf(timeline, period));
    const asked = { names, reading, places, shocks, draws, seed };
    const key = JSON.stringify([sources[i].key, cast.against.key, asked]);
    const part = contextWithin(context, i / shown.length, (i + 1) / shown.length);
    part.progress(0, `Drawing shocks for “${scenario.name}”`);
    drawn.push(
      recentDraws.get(key) ??
        recentDraws.set(key, await simulateDraws(scenario.setting, { ...asked, scenario, against }, part)),
    );
  }
  const foot = `From ${counted(draws, 'draw')} of ${shocksInWords(shocks, !question.shocks, scope.vocabulary.describe)}.`;
  return { drawn, foot, warnings: drawn.flatMap(({ warnings }) => warnings) };
}

/** The scope with bands on its scenarios, if the display asks for fans and its form can show them. */
export async function withFans(
  cast: Cast,
  scope: ResolvedCast,
  display: Display,
  periods: string[],
  context: RunContext,
): Promise<{ scope: ViewScope; foot?: string; warnings: string[] }> {
  if (!display.fan.shown) return { scope, warnings: [] };
  if (!['line', 'area', 'beside'].includes(display.chart.form))
    return { scope, warnings: ['Fans are drawn on line charts. Choose that form to see them.'] };

  const { datatype, multiply, denominator } = display;
  const reading: Reading = { datatype, multiply, denominator };
  const names = scope.vocabulary
    .select(display.variables, (scope.scenarios[0] ?? scope.against).frame)
    .slice(0, mostVariablesCharted);
  const all = display.fan.around === 'all' || display.chart.panels === 'scenario';
  const chosen = Math.max(
    0,
    cast.scenarios.findIndex(({ id }) => id === display.fan.around),
  );
  const isFanned = (_: unknown, i: number): boolean => all || i === chosen;
  const scenarios = scope.scenarios.filter(isFanned);
  const { drawn, foot, warnings } = await drawCast(
    { ...cast, scenarios: cast.scenarios.filter(isFanned) },
    { ...scope, scenarios },
    { ...display.fan, names, reading, periods },
    context,
  );

  const bands = drawn.map((draws) => summariseDraws(draws, probabilities));
  const fanned =
    scenarios.length === 0 || sideOf(datatype) === 'against'
      ? { ...scope, against: { ...scope.against, bands: bands[0] } }
      : {
          ...scope,
          scenarios: scope.scenarios.map((scenario) => ({ ...scenario, bands: bands[scenarios.indexOf(scenario)] })),
        };
  const whose = scenarios.length < scope.scenarios.length ? ` of “${scenarios[0].name}”` : '';
  const same =
    sideOf(datatype) === 'difference' ? ' Both sides of a difference get the same shocks, so its fan is narrow.' : '';
  return { scope: fanned, foot: `The fans hold 50% and 90% of the outcomes${whose}. ${foot}${same}`, warnings };
}
