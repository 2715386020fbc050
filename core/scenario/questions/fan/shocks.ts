import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { periodAt, type Span } from '../../../data/period';
import type { VariableKind } from '../../../data/variable-kinds';
import { addFactorOf } from '../../../model/companions';
import { factsOf } from '../../../model/facts/facts';
import { addFactorsThatFit } from '../../../model/residuals';
import { selectVariables } from '../../../model/select';
import type { Random } from '../../../numeric/random';
import { mean } from '../../../numeric/summary';
import { indexesIn, spanOf } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import { behaviouralVariables } from './history';
import type { HistoricalShocks, Shocks } from './request';

/**
 * The exogenous variables that are shocked, with each one's deviation, or a row of residuals for each past period.
 * Where a variable has `levels`, its residuals are shares of those.
 */
export type ShockSource = { names: string[] } & (
  { deviations: number[] } | { history: number[][]; levels?: (Float64Array | undefined)[] }
);

/** Whether a variable's errors grow with its size. */
export const isProportional = (kind: VariableKind): boolean => ['flow', 'stock', 'price'].includes(kind);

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
  return { names: [...deviations.keys()], deviations: [...deviations.values()] };
}

/** Whether an equation's add factor is in the units of a positive amount or price, which grows out of old errors' reach. */
function hasErrorsInLevels(setup: Setup, name: string, history: Span, solution: Frame): boolean {
  const { document, window } = setup;
  const isPositive = (frame: Frame, span: Span): boolean =>
    indexesIn(span).every((t) => valuesOn(document.data.timeline, frame, name)[t] > 0);
  if (!isProportional(factsOf(document).variable(name).kind)) return false;
  if (!isPositive(document.data, history) || !isPositive(solution, window)) return false;
  const { end } = history;
  const values = valuesOn(document.data.timeline, document.data, name);
  const [fit, doubled] = [1, 2].map((times) => {
    const frame = withColumns(document.data, [[name, values.with(end, times * values[end])]]);
    return addFactorsThatFit(modelOf(setup), frame, name, { start: end, end })[0];
  });
  return Math.abs((doubled - fit) / values[end] - 1) < 1e-6;
}

function historySource(setup: Setup, asked: HistoricalShocks, solution: Frame): ShockSource {
  const { document, window } = setup;
  const model = modelOf(setup);
  const span = spanOf(asked, document.data.timeline, window);
  const chosen = new Set(asked.variables ? selectVariables(document, asked.variables) : model.endogenous);
  const addFactor = (name: string): string => addFactorOf(model, name) ?? name;
  const variables = behaviouralVariables(model).filter((name) => chosen.has(name) || chosen.has(addFactor(name)));
  if (variables.length === 0) {
    const among = asked.variables ? `that matches "${asked.variables}"` : 'of the model';
    throw new Refusal(
      `No equation ${among} has an add factor, so there are no historical shocks. State the shocks instead.`,
    );
  }

  const { timeline } = document.data;
  const levels = variables.map((name) =>
    asked.relative && hasErrorsInLevels(setup, name, span, solution) ? valuesOn(timeline, solution, name) : undefined,
  );
  const centred = variables.map((name, k) => {
    const residuals = addFactorsThatFit(model, document.data, name, span);
    const gap = residuals.findIndex((residual) => !Number.isFinite(residual));
    if (gap >= 0) {
      const period = periodAt(timeline, span.start + gap);
      throw new Refusal(
        `The equation of ${name} has no residual in ${period}, where the data that it needs are missing or out of its range. ` +
          'Choose other periods for the history, or leave the equation out.',
        { variable: name, period },
      );
    }
    const past = levels[k] && valuesOn(timeline, document.data, name);
    const errors = residuals.map((residual, i) => residual / (past?.[span.start + i] ?? 1));
    const centre = mean(errors);
    return errors.map((error) => (error - centre) * (asked.scale ?? 1));
  });
  return {
    names: variables.map(addFactor),
    levels: asked.relative ? levels : undefined,
    history: Array.from(centred[0], (_, t) => centred.map((residuals) => residuals[t])),
  };
}

export const shockSource = (setup: Setup, shocks: Shocks, solution: Frame): ShockSource =>
  'normal' in shocks ? normalSource(setup, shocks.normal) : historySource(setup, shocks.history, solution);

/** The shocks of period t. A past period is drawn whole, so that its shocks keep their correlation. */
export function drawShocks(source: ShockSource, t: number, random: Random): number[] {
  if ('deviations' in source) return source.deviations.map((deviation) => deviation * random.normal());
  const errors = source.history[random.below(source.history.length)];
  return source.levels?.map((level, k) => errors[k] * (level?.[t] ?? 1)) ?? errors;
}
