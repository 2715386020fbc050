import { Refusal } from '../../../common/refusal';
import { periodAt, periodsPerYear } from '../../../data/period';
import { addFactorName, hasCompanion } from '../../../model/companions';
import type { Model } from '../../../model/model';
import { addFactorsThatFit } from '../../../model/residuals';
import { selectVariables } from '../../../model/select';
import type { Random } from '../../../numeric/random';
import { mean } from '../../../numeric/summary';
import { spanOf } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import type { HistoricalShocks, Shocks } from './request';

/** The exogenous variables that are shocked, with each one's deviation, or a row of residuals for each past period. */
export type ShockSource = { names: string[] } & ({ deviations: number[] } | { history: number[][] });

/** The variables whose equations have an add factor. */
const behaviouralVariables = (model: Model): string[] =>
  model.endogenous.filter((name) => hasCompanion(model, name, 'addFactor'));

function normalSource(setup: Setup, asked: Record<string, number>): ShockSource {
  const model = modelOf(setup);
  const deviations = new Map<string, number>();
  for (const [pattern, deviation] of Object.entries(asked)) {
    const matched = selectVariables(setup.document, pattern);
    const exogenous = matched.filter((name) => !model.equations.has(name));
    if (exogenous.length === 0) {
      throw new Refusal(
        `${matched[0]} has an equation, so it cannot be shocked. Shock its add factor, or an exogenous variable.`,
        { variable: matched[0] },
      );
    }
    for (const name of exogenous) deviations.set(name, deviation);
  }
  if (deviations.size === 0) throw new Refusal('No variable is shocked. Name one, with its standard deviation.');
  return { names: [...deviations.keys()], deviations: [...deviations.values()] };
}

function historySource(setup: Setup, asked: HistoricalShocks): ShockSource {
  const { document, window } = setup;
  const model = modelOf(setup);
  const span = spanOf(asked, document.data.timeline, window);
  const chosen = new Set(asked.variables ? selectVariables(document, asked.variables) : model.endogenous);
  const variables = behaviouralVariables(model).filter((name) => chosen.has(name) || chosen.has(addFactorName(name)));
  if (variables.length === 0) {
    const among = asked.variables ? `that matches "${asked.variables}"` : 'of the model';
    throw new Refusal(
      `No equation ${among} has an add factor, so there are no historical shocks. State the shocks instead.`,
    );
  }

  const centred = variables.map((name) => {
    const residuals = addFactorsThatFit(model, document.data, name, span);
    const gap = residuals.findIndex((residual) => !Number.isFinite(residual));
    if (gap >= 0) {
      const period = periodAt(document.data.timeline, span.start + gap);
      throw new Refusal(
        `The equation of ${name} has no residual in ${period}, where the data that it needs are missing or out of its range. ` +
          'Choose other periods for the history, or leave the equation out.',
        { variable: name, period },
      );
    }
    const centre = mean(residuals);
    return residuals.map((residual) => (residual - centre) * (asked.scale ?? 1));
  });
  return {
    names: variables.map(addFactorName),
    history: Array.from(centred[0], (_, t) => centred.map((residuals) => residuals[t])),
  };
}

/** Up to twenty years in which every behavioural equation has a residual: the last before the window, if there are any. */
export function usualHistory(setup: Setup): HistoricalShocks | undefined {
  const { document, window } = setup;
  const { timeline } = document.data;
  const model = modelOf(setup);
  const all = behaviouralVariables(model).map((name) =>
    addFactorsThatFit(model, document.data, name, { start: 0, end: window.end }),
  );
  const isComplete = (t: number): boolean => all.every((residuals) => Number.isFinite(residuals[t]));
  for (const latest of all.length > 0 ? [window.start - 1, window.end] : []) {
    let end = latest;
    while (end >= 0 && !isComplete(end)) end--;
    let start = end;
    while (isComplete(start - 1) && end - start + 1 < 20 * periodsPerYear[timeline.frequency]) start--;
    if (end - start >= 3) return { start: periodAt(timeline, start), end: periodAt(timeline, end) };
  }
  return undefined;
}

export const shockSource = (setup: Setup, shocks: Shocks): ShockSource =>
  'normal' in shocks ? normalSource(setup, shocks.normal) : historySource(setup, shocks.history);

/** One period's shocks. A past period is drawn whole, so that its shocks keep their correlation. */
export function drawShocks(source: ShockSource, random: Random): number[] {
  if ('history' in source) return source.history[random.below(source.history.length)];
  return source.deviations.map((deviation) => deviation * random.normal());
}
