import { describe, expect, test } from 'vitest';
import { readTable } from '../../core/data/read/read-table';
import { kinds, presentResult } from '../../core/engine/kinds';
import { runJob } from '../../core/engine/run-job';
import { quoteName } from '../../core/expression/r-syntax';
import { modelFromSource } from '../../core/model/build';
import { readModel } from '../../core/model/formats/model-file';
import { createRandom } from '../../core/numeric/random';
import { frameOf } from '../scenario/toy';
import { hostileNames } from './names';

const harmless = [
  ['__proto__', '__protq__'],
  ['constructor', 'constructqr'],
  ['toString', 'toStrinq'],
  ['$&', '$%'],
].flatMap((pair) => [pair, pair.map((word) => word.toUpperCase())]);
const disarmed = (text) => harmless.reduce((all, [name, twin]) => all.replaceAll(name, () => twin), text);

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

function jobsWith(names) {
  const [y, x, group, unit, time] = names;
  const formula = `${quoteName(y)} ~ ${quoteName(x)}`;
  const withLevels = `${formula} + ${quoteName(group)}`;
  const ofPanel = { data: 'panel', index: [unit, time] };
  const fitted = { ...ofPanel, formula: withLevels, saveModel: 'saved', plots: { units: names } };
  const [explained, given] = names.filter((name) => /^\w+$/.test(name));
  return {
    table: { data: 'panel', types: { [x]: 'text' } },
    selection: { data: 'series', time, formula: withLevels, saturation: {}, saveModel: 'saved' },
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

function sourcesWith(names) {
  const [explained, given] = names.filter((name) => /^\w+$/.test(name));
  const tables = {
    panel: panel(names),
    series: panel(names, ['one'], 40),
    system: panel([explained, given, 'a', 'b', 'time'], ['one'], 40).replace(/^("[^"]*","[^"]*"),.*,/gm, '$1,'),
  };
  const table = ({ path, ...options }) => readTable(Buffer.from(tables[path]), 'data.csv', options);
  const asked = (reference) => table(reference.path ? reference : { path: reference });
  const [left, right] = [explained.toUpperCase(), given.toUpperCase()];
  const model = modelFromSource(`<STOC> ${explained} = 1 + 2*${given}`, {
    name: names[0],
    data: frameOf({ [right]: 3 }),
    descriptions: new Map([left, right].map((name, i) => [name, names[i]])),
    groups: new Map(names.map((name) => [name, explained])),
  });
  return { table: asked, tables: async (reference) => [await asked(reference)], model: async () => model };
}

async function everythingFrom(kind, names) {
  const job = { kind, ...jobsWith(names)[kind] };
  const { result, files } = await runJob(job, sourcesWith(names));
  const stored = JSON.parse(JSON.stringify({ ...result, timing: undefined }));
  const saved = files.map(({ bytes }) => readModel(bytes, 'saved.pcim'));
  const models = saved.map(({ equations, descriptions }) => [equations, [...descriptions]]);
  return JSON.stringify({ result: stored, blocks: presentResult(stored, job), models });
}

// Each name takes each part in turn.
const turns = hostileNames.map((_, turn) => [...hostileNames.slice(turn), ...hostileNames.slice(0, turn)]);

describe.each(Object.keys(kinds))('a job of the kind %s', (kind) => {
  test.each(turns)('treats %s and the like as it treats harmless names', async (...names) => {
    const twins = names.map(disarmed);
    const [hostile, plain] = [await everythingFrom(kind, names), await everythingFrom(kind, twins)];
    const words = (text) => disarmed(text).replace(/prot[oq]/gi, 'proto');
    expect(JSON.parse(words(hostile))).toEqual(JSON.parse(words(plain)));
    expect([globalThis.ran, Object.keys(Object.prototype)]).toEqual([undefined, []]);
  });
});
