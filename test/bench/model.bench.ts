import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { generatedWorld } from '../model/generated-world';
import { scratchFolder } from '../support/paths';
import { reportBesideRelease, reportLimit, runOurs, runRelease } from './harness';

test.each([
  [5, 10],
  [5, 20],
  [12, 20],
  [25, 20],
])('a generated world of %i countries with %i industries', (countries, industries) => {
  const world = generatedWorld(countries, 100, industries);
  const [model, data] = ['world.frm', 'world.csv'].map((name) => path.join(scratchFolder(), name));
  writeFileSync(model, world.source);
  writeFileSync(data, world.csv());
  const outputs = { gdp: { type: 'table', variables: 'C0_GDP', datatype: 'growth' } };
  const job = { kind: 'simulation', model, data, start: '2002', outputs };
  const { wallMs, peakMb, result } = runOurs(job);
  expect(result.outputs.gdp.C0_GDP['2101']).toBeCloseTo(1.5, 0);

  const size = world.source.split('\n').length;
  const name = `Opening and solving ${size.toLocaleString('en-GB')} generated equations over 100 periods`;
  reportLimit(name, wallMs / 1000, 's', size === 10_000 ? 10 : undefined);
  reportLimit(`${name}: peak memory`, peakMb, 'MB', size === 10_000 ? 1000 : undefined);
  const released = runRelease(job);
  reportBesideRelease(name, wallMs, released?.wallMs, 'ms');
  reportBesideRelease(`${name}: peak memory`, peakMb, released?.peakMb, 'MB');
});
