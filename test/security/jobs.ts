/** A job of every kind, and its data, in which the given names fill every place that takes one. */
import { quoteName } from '../../core/expression/r-syntax';
import { createRandom } from '../../core/numeric/random';

const csv = (rows) => rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join()).join('\n');
const keyed = (names, value) => Object.fromEntries(names.map((name) => [name, value]));

/** The names serve as columns, units and levels. The first unit's outcome steps up half way. */
function panel(names, units = [...names, 'u', 'v', 'w'], periods = 16) {
  const random = createRandom(3);
  const rows = units.flatMap((unit, i) =>
    Array.from({ length: periods }, (_, t) => {
      const x = 5 + random.normal();
      const y = 5 + x + i * Math.sin(t) * 0.05 + (i === 0 && t >= periods / 2 ? 3 : 0) + 0.1 * random.normal();
      return [y, x, names[random.below(names.length)], unit, 1980 + t];
    }),
  );
  return csv([names, ...rows]);
}

export function jobsWith(names) {
  const [y, x, group, unit, time] = names;
  const formula = `${quoteName(y)} ~ ${quoteName(x)}`;
  const withLevels = `${formula} + ${quoteName(group)}`;
  const ofPanel = { data: 'panel', index: [unit, time] };
  const fitted = { ...ofPanel, formula: withLevels, saveModel: 'saved', plots: { units: names } };
  const [explained, given] = names.filter((name) => /^\w+$/.test(name));
  return {
    table: { data: 'panel', types: { [x]: 'text' } },
    equation: {
      ...{ data: 'system', time: 'time', saveModel: 'saved', recursiveFrom: '2015' },
      equation: `${explained} = a + b*${given} + c*${explained}(-1)`,
      coefficients: ['a', 'b', 'c'],
      functions: keyed(names, 'a + b'),
    },
    series: { data: 'system', time: 'time', outputs: keyed(names, { type: 'hp', series: explained }) },
    selection: { data: 'series', time, formula: withLevels, saturation: {}, saveModel: 'saved' },
    panel: { ...ofPanel, formula: withLevels, estimator: 'random', saveModel: 'saved', display: { units: names } },
    'panel-breaks': {
      ...ofPanel,
      formula: withLevels,
      indicators: { step: { units: [y, x], periods: keyed([y, x], [1984, 1988]) } },
      robust: {},
      uncertainty: {},
      counterfactual: {},
      include: ['effectGrid', 'residualDifference', 'within'],
      notes: { [`step:${y}:1988`]: x },
      saveModel: 'saved',
    },
    'dynamic-panel': { ...fitted, draws: 20, keepDraws: true },
    'factor-panel': { ...fitted, factors: 1, effects: 'individual' },
    'smooth-factor-panel': { ...fitted, factors: 1, effects: 'individual' },
    'factor-dimension': { ...ofPanel, variable: quoteName(y), criteria: ['PC1'], maxFactors: 2 },
    system: {
      data: 'system',
      modules: [{ type: 'n', dependent: explained, independent: given, description: y }],
      ...{ maxAr: 1, maxDl: 0, saturation: null, saveModel: 'saved', sensitivity: {} },
      forecast: { horizon: 1, draws: 5, exogenous: { [given]: { 2020: 9 } } },
      evaluation: { sampleShare: 0.9, draws: 5 },
    },
    simulation: {
      model: 'model',
      scenarios: names.map((name, i) => ({ name, parent: names[i - 1], steps: [{ update: `${given} + 1` }] })),
      outputs: {
        [y]: { type: 'table', variables: `#${y}`, scenario: x, against: y },
        [x]: { type: 'modelAttribution', variables: explained, scenario: y, groups: { [y]: given } },
        [group]: { type: 'equationAttribution', variable: explained, scenario: y },
        [unit]: { type: 'bands', variables: explained, scenario: y, draws: 5, shocks: { normal: { [given]: 1 } } },
        [time]: { type: 'assumptions', scenario: y },
      },
    },
  };
}

export function tablesWith(names) {
  const [explained, given] = names.filter((name) => /^\w+$/.test(name));
  return {
    panel: panel(names),
    series: panel(names, ['one'], 40),
    system: panel([explained, given, 'a', 'b', 'time'], ['one'], 40).replace(/^("[^"]*","[^"]*"),.*,/gm, '$1,'),
  };
}
