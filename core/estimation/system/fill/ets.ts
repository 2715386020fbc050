import { minimiseQuasiNewton } from '../../../numeric/quasi-newton';
import { mean, sampleVariance } from '../../../numeric/summary';
import { correctedAic, differences, isConstant, repeatLast, type Projection } from './projection';

interface Form {
  errors: 'additive' | 'multiplicative';
  trend: 'no' | 'additive' | 'damped';
}

interface Smoothing {
  alpha: number;
  beta: number;
  phi: number;
  level: number;
  slope: number;
}

/** Hyndman, Koehler, Ord and Snyder (2008), chapter 5. Gives the final states, and logL up to a constant. */
function smooth(y: Float64Array, form: Form, start: Smoothing): Smoothing & { logLikelihood: number } {
  const { alpha, beta, phi } = start;
  let { level, slope } = start;
  let [squares, logScale] = [0, 0];
  for (let t = 0; t < y.length; t++) {
    const expected = level + phi * slope;
    const error = y[t] - expected;
    if (form.errors === 'additive') squares += error * error;
    else {
      squares += (error / expected) ** 2;
      logScale += Math.log(Math.abs(expected));
    }
    level = expected + alpha * error;
    slope = phi * slope + beta * error;
  }
  // The floor keeps an exact fit, as of a straight line, comparable.
  const logLikelihood = -0.5 * y.length * Math.log(Math.max(squares, 1e-300)) - logScale;
  return { alpha, beta, phi, level, slope, logLikelihood };
}

/** Unlike a logistic curve this reaches its bounds, where the optimum often lies. */
const between = (low: number, high: number, angle: number): number => low + (high - low) * Math.sin(angle) ** 2;

/** Angles for α and β: slow, middling and fast smoothing, since the likelihood may have several peaks. */
// prettier-ignore
const startingAngles = [[0.45, 0.3], [0.9, 0.8], [1.35, 0.15]];

function fit(y: Float64Array, form: Form): Smoothing & { criterion: number } {
  const changes = differences(y);
  const unit = Math.sqrt(sampleVariance(changes)) || Math.abs(changes[0]);
  const earlySlope = mean(changes.subarray(0, 10));

  function parameters([a, l, b, s, p]: readonly number[]): Smoothing {
    const alpha = between(0.0001, 0.9999, a);
    if (form.trend === 'no') return { alpha, beta: 0, phi: 0, level: y[0] + unit * l, slope: 0 };
    return {
      alpha,
      beta: between(0.0001, alpha, b),
      phi: form.trend === 'damped' ? between(0.8, 0.98, p) : 1,
      level: y[0] - earlySlope + unit * l,
      slope: earlySlope + unit * s,
    };
  }

  const count = { no: 2, additive: 4, damped: 5 }[form.trend];
  const objective = (point: readonly number[]): number => -smooth(y, form, parameters(point)).logLikelihood / y.length;
  const best = startingAngles
    .map(([a, b]) => minimiseQuasiNewton(objective, [a, 0, b, 0, 1.2].slice(0, count)))
    .reduce((one, other) => (other.value < one.value ? other : one));
  const end = smooth(y, form, parameters(best.point));
  return { ...end, criterion: correctedAic(end.logLikelihood, count + 1, y.length) };
}

/** Exponential smoothing without seasons, its form chosen by AICc. */
export function projectEts(values: Float64Array, horizon: number): Projection {
  if (values.length < 5 || isConstant(values)) return repeatLast(values, horizon);
  const errorForms: Form['errors'][] = values.every((value) => value > 0)
    ? ['additive', 'multiplicative']
    : ['additive'];
  const best = errorForms
    .flatMap((errors) => (['no', 'damped', 'additive'] as const).map((trend) => ({ errors, trend })))
    .map((form) => ({ ...form, ...fit(values, form) }))
    .reduce((one, other) => (other.criterion < one.criterion ? other : one));

  let { level, slope } = best;
  const path = new Float64Array(horizon).map(() => {
    slope *= best.phi;
    level += slope;
    return level;
  });
  return { path, method: `Exponential smoothing, ${best.errors} errors, ${best.trend} trend` };
}
