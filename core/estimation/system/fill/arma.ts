import { rootsWithin } from '../../../numeric/lag-polynomial';
import { minimiseQuasiNewton } from '../../../numeric/quasi-newton';
import { mean } from '../../../numeric/summary';

export interface ArmaOrder {
  p: number;
  q: number;
  constant: boolean;
}

export interface ArmaFit extends ArmaOrder {
  ar: number[];
  ma: number[];
  mean: number;
  logLikelihood: number;
  /** The prediction of the state for the period after the sample, about the mean. */
  state: number[];
}

/** The stationary covariance of the state, Σ TᵏRR′T′ᵏ, with the number of terms doubled at each step. */
function stationaryCovariance(phi: Float64Array, loading: Float64Array): Float64Array {
  const r = phi.length;
  const covariance = new Float64Array(r * r);
  let power = new Float64Array(r * r);
  for (let i = 0; i < r; i++) {
    power[i * r] = phi[i];
    if (i + 1 < r) power[i * r + i + 1] = 1;
    for (let j = 0; j < r; j++) covariance[i * r + j] = loading[i] * loading[j];
  }
  const product = new Float64Array(r * r);
  let squared = new Float64Array(r * r);
  for (let step = 0, largest = 1; step < 40 && largest > 1e-8; step++) {
    largest = 0;
    for (let i = 0; i < r; i++) {
      for (let j = 0; j < r; j++) {
        let withCovariance = 0;
        let withPower = 0;
        for (let k = 0; k < r; k++) {
          withCovariance += power[i * r + k] * covariance[k * r + j];
          withPower += power[i * r + k] * power[k * r + j];
        }
        product[i * r + j] = withCovariance;
        squared[i * r + j] = withPower;
        largest = Math.max(largest, Math.abs(withPower));
      }
    }
    for (let i = 0; i < r; i++) {
      for (let j = 0; j < r; j++) {
        for (let k = 0; k < r; k++) covariance[i * r + j] += product[i * r + k] * power[j * r + k];
      }
    }
    [power, squared] = [squared, power];
  }
  return covariance;
}

/**
 * The exact Gaussian likelihood by the Kalman filter in Harvey's form, with the variance concentrated out.
 * A column of ones is filtered beside the data, which concentrates out the mean by generalised least squares.
 */
function filter(y: Float64Array, ar: number[], ma: number[], constant: boolean): ArmaFit {
  const r = Math.max(ar.length, ma.length + 1);
  const phi = new Float64Array(r);
  const loading = new Float64Array(r);
  phi.set(ar);
  loading.set([1, ...ma]);
  const covariance = stationaryCovariance(phi, loading);
  const ofData = new Float64Array(r + 1);
  const ofOnes = new Float64Array(r + 1);
  const gain = new Float64Array(r + 1);

  let [dataSquares, cross, onesSquares, logDeterminant] = [0, 0, 0, 0];
  for (let t = 0; t < y.length; t++) {
    const variance = covariance[0];
    const dataError = y[t] - ofData[0];
    const onesError = 1 - ofOnes[0];
    dataSquares += (dataError * dataError) / variance;
    cross += (dataError * onesError) / variance;
    onesSquares += (onesError * onesError) / variance;
    logDeterminant += Math.log(variance);

    // The first state is observed without error, so only the others carry uncertainty forward.
    for (let i = 0; i < r; i++) gain[i] = covariance[i] / variance;
    for (let i = 0; i < r; i++) {
      ofData[i] = phi[i] * y[t] + ofData[i + 1] + gain[i + 1] * dataError;
      ofOnes[i] = phi[i] + ofOnes[i + 1] + gain[i + 1] * onesError;
      for (let j = 0; j < r; j++) {
        const carried = i + 1 < r && j + 1 < r ? covariance[(i + 1) * r + j + 1] : 0;
        covariance[i * r + j] = carried - gain[i + 1] * gain[j + 1] * variance + loading[i] * loading[j];
      }
    }
  }
  const n = y.length;
  const centre = constant ? cross / onesSquares : 0;
  const sigma2 = (dataSquares - centre * cross) / n;
  return {
    p: ar.length,
    q: ma.length,
    constant,
    ar,
    ma,
    mean: centre,
    logLikelihood: -0.5 * (n * (Math.log(2 * Math.PI * sigma2) + 1) + logDeterminant),
    state: Array.from(phi, (_, i) => ofData[i] - centre * ofOnes[i]),
  };
}

function conditionalSquares(y: Float64Array, centre: number, ar: number[], ma: number[]): number {
  const errors = new Float64Array(y.length);
  let sum = 0;
  for (let t = ar.length; t < y.length; t++) {
    let error = y[t] - centre;
    for (let i = 0; i < ar.length; i++) error -= ar[i] * (y[t - 1 - i] - centre);
    for (let i = 0; i < ma.length && i < t; i++) error -= ma[i] * errors[t - 1 - i];
    errors[t] = error;
    sum += error * error;
  }
  return sum;
}

/** Maximum likelihood, started from conditional least squares. */
export function fitArma(y: Float64Array, { p, q, constant }: ArmaOrder): ArmaFit {
  const centre = constant ? mean(y) : 0;
  const zeros = new Array<number>(p + q).fill(0);
  const rough = minimiseQuasiNewton(
    (point) => 0.5 * Math.log(conditionalSquares(y, centre, point.slice(0, p), point.slice(p))),
    zeros,
    100,
  ).point;

  const fitAt = (point: readonly number[]): ArmaFit => filter(y, point.slice(0, p), point.slice(p), constant);
  const admissible = (point: readonly number[]): boolean =>
    rootsWithin(point.slice(0, p), 1) &&
    rootsWithin(
      point.slice(p).map((theta) => -theta),
      1,
    );
  const exact = minimiseQuasiNewton(
    (point) => (admissible(point) ? -fitAt(point).logLikelihood / y.length : Infinity),
    admissible(rough) ? rough : zeros,
    100,
  );
  return fitAt(exact.point);
}

export function forecastArma({ ar, mean: centre, state }: ArmaFit, horizon: number): Float64Array {
  const path = new Float64Array(horizon);
  let current = state;
  for (let h = 0; h < horizon; h++) {
    const before = current;
    path[h] = centre + before[0];
    current = before.map((_, i) => (ar[i] ?? 0) * before[0] + (before[i + 1] ?? 0));
  }
  return path;
}
