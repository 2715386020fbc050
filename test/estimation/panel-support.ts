import { checkJob } from '../../core/features/kinds';
import { singleThreadContext } from '../../core/job/context';
import { createRandom } from '../../core/numeric/random';
import { tableOf } from '../support/tables';

/** Runs a job on rows that have the columns `unit` and `time`. */
export function estimate(written, rows) {
  const { kind, job } = checkJob({ data: 'rows', index: ['unit', 'time'], ...written });
  const table = tableOf(Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])])));
  const result = kind.run(job, table, singleThreadContext());
  return { ...result, blocks: () => kind.present(result, job), asModel: () => kind.toModel(job, table, result) };
}

/** y = ρ·lag(y) + 0.5·x1 − 0.3·x2 + unit effect + period effect + N(0, 1), where x1 shares the unit effect. */
export function dynamicRows({ units, waves, rho = 0.5, seed = 1, byPeriod = () => 0 }) {
  const { normal } = createRandom(seed);
  const rows = [];
  for (let unit = 1; unit <= units; unit++) {
    const effect = normal();
    let y = effect / (1 - rho) + 2 * normal();
    for (let time = 1; time <= waves; time++) {
      const [x1, x2] = [0.75 * effect + normal(), normal()];
      y = rho * y + 0.5 * x1 - 0.3 * x2 + effect + byPeriod(time) + normal();
      rows.push({ unit, time, y, x1, x2 });
    }
  }
  return rows;
}

/**
 * y = 1 + x1 − 0.5·x2 + two factors + error, where x1 holds `shared` of the factors. The error's deviation is
 * `spread(unit, time)`, and it keeps `memory` of its last value.
 */
export function factorRows({ units, periods, seed = 1, smooth = false, shared = 0.5, spread = () => 1, memory = 0 }) {
  const { normal } = createRandom(seed);
  const factors = Array.from({ length: periods }, (_, t) =>
    smooth ? [2 * Math.sin((5 * t) / periods), 2 * Math.cos((5 * t) / periods)] : [normal(), normal()],
  );
  const rows = [];
  for (let unit = 1; unit <= units; unit++) {
    const loadings = [2 * normal(), 1.5 * normal()];
    let shock = normal();
    factors.forEach(([first, second], t) => {
      const common = loadings[0] * first + loadings[1] * second;
      const [x1, x2] = [shared * common + normal(), 2 + normal()];
      shock = memory * shock + Math.sqrt(1 - memory ** 2) * normal();
      rows.push({ unit, time: t + 1, y: 1 + x1 - 0.5 * x2 + common + spread(unit, t + 1) * shock, x1, x2, common });
    });
  }
  return rows;
}
