import { expect } from 'vitest';
import { singleThreadContext } from '../../core/job/context';
import { parseWith } from '../../core/job/parse';
import { modelFromSource } from '../../core/model/build';
import { simulation } from '../../core/scenario/kind';
import { frameOf } from '../support/tables';

/** Runs a `simulation` job on equations and series given in place. */
export async function simulate(equations, series, written = {}, more = {}) {
  const job = parseWith(simulation.schema, { kind: 'simulation', equations, ...written });
  const document = modelFromSource(equations, { data: frameOf(series), ...more });
  const result = await simulation.run(job, { document, warnings: [] }, singleThreadContext());
  return { ...result, blocks: simulation.present(JSON.parse(JSON.stringify(result)), job) };
}

/** The levels of every variable after one scenario's steps, from the first period of the data. */
export async function levelsAfter(equations, series, steps, written = {}) {
  const { outputs, warnings } = await simulate(equations, series, {
    scenarios: [{ name: 'test', steps }],
    outputs: { levels: { type: 'table', variables: '*', datatype: 'level', start: '2020', end: '2025' } },
    ...written,
  });
  return {
    warnings,
    ...Object.fromEntries(Object.entries(outputs.levels).map(([name, values]) => [name, Object.values(values)])),
  };
}

export function expectClose(actual, expected, digits = 8) {
  const values = Array.isArray(actual) ? actual : Object.values(actual);
  expect(values).toEqual(expected.map((value) => (value === null ? null : expect.closeTo(value, digits))));
}

/** Y = (20 + G)/(1 − 0.6), a multiplier of 2.5. */
export const keynes = '<STOC> C = 20 + 0.6*Y\n<IDENT> Y = C + G';
