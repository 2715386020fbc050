import { createRandom } from '../../../core/numeric/random';

/** A two-way panel in which every `every`-th unit has one step of five residual standard errors. */
export function plantedPanel(units, years, every = 3, seed = 1) {
  const random = createRandom(seed);
  const periodEffects = Array.from({ length: years }, () => random.normal());
  const columns = { unit: [], year: [], x1: [], x2: [], y: [] };
  const planted = [];
  for (let u = 0; u < units; u++) {
    const [unit, effect] = [`U${u + 1}`, random.normal()];
    const date = u % every === 0 ? 4 + random.below(years - 8) : Infinity;
    const size = random.uniform() < 0.5 ? -1 : 1;
    if (date < years) planted.push(`step:${unit}:${1991 + date}`);
    for (let t = 0; t < years; t++) {
      const [x1, x2] = [random.normal(), random.normal()];
      const y = effect + periodEffects[t] + 0.8 * x1 - 0.5 * x2 + (t >= date ? size : 0) + 0.2 * random.normal();
      for (const [name, value] of Object.entries({ unit, year: 1991 + t, x1, x2, y })) columns[name].push(value);
    }
  }
  return { columns, planted };
}

export function csvOf(columns) {
  const rows = columns.unit.map((_, row) => Object.values(columns).map((values) => values[row]));
  return [Object.keys(columns), ...rows].map((cells) => cells.join(',')).join('\n');
}
