import { checkJob } from '../../../core/features/kinds';
import { singleThreadContext } from '../../../core/job/context';
import { createRandom } from '../../../core/numeric/random';
import { tableOf } from '../../support/tables';

/** Runs an `equation` job on these columns, which start in 1981. */
export function estimate(written, columns) {
  const { kind, job } = checkJob({ kind: 'equation', data: 'rows', ...written });
  const year = Object.values(columns)[0].map((_, t) => 1981 + t);
  const table = tableOf({ year, ...columns });
  const result = kind.run(job, table, singleThreadContext());
  return { ...result, blocks: () => kind.present(result, job), asModel: () => kind.toModel(job, table, result) };
}

/** Y = 1 + 0.5·X − 0.3·W + noise. X shares the noise, and Z and V move X alone. */
export function someData(length = 60, seed = 1) {
  const { normal } = createRandom(seed);
  const draw = () => Array.from({ length }, () => normal());
  const [Z, V, W, noise, own] = [draw(), draw(), draw(), draw(), draw()];
  const X = Z.map((z, t) => 5 + z + 0.8 * V[t] + 0.5 * noise[t] + 0.3 * own[t]);
  return { Y: X.map((x, t) => 1 + 0.5 * x - 0.3 * W[t] + 0.4 * noise[t]), X, W, Z, V };
}

/** ΔlogC = 0.01 + 0.4·ΔlogY − 0.25·(logC − 0.9·logY)₋₁ + noise. */
export function errorCorrectionData(length = 80, noise = 0.003) {
  const { normal } = createRandom(2);
  const [c, y] = [[4.2], [4.6]];
  for (let t = 1; t < length; t++) {
    y.push(y[t - 1] + 0.02 + 0.02 * normal());
    c.push(c[t - 1] + 0.01 + 0.4 * (y[t] - y[t - 1]) - 0.25 * (c[t - 1] - 0.9 * y[t - 1]) + noise * normal());
  }
  return { C: c.map(Math.exp), Y: y.map(Math.exp) };
}
