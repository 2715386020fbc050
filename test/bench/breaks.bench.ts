import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { csvOf, plantedPanel } from '../estimation/panel-breaks/planted';
import { hasReferenceKit, scratchFolder } from '../support/paths';
import { referenceJob, reportLimit, reportSpeedUp, runOurs, runPeer } from './harness';

test.skipIf(!hasReferenceKit).each([
  ['panel-breaks/speed-eu15-road-steps', 'getspanel', 400],
  ['panel-breaks/speed-30-units-25-years', 'getspanel', 1000],
  ['selection/speed-400-quarters-impulse-step', 'gets', 150],
])('%s', (name, peer, times) => {
  const job = referenceJob(name);
  reportSpeedUp(name, runOurs(job, { repeat: 20 }).warmMs, runPeer(peer, job)?.computeMs, times);
});

test('steps in a two-way panel of 300 units by 30 years', () => {
  const { columns, planted } = plantedPanel(300, 30);
  const data = path.join(scratchFolder(), 'panel.csv');
  writeFileSync(data, csvOf(columns));
  const { wallMs, peakMb, result } = runOurs({
    kind: 'panel-breaks',
    data,
    index: ['unit', 'year'],
    formula: 'y ~ x1 + x2',
    indicators: { step: {} },
    robust: { hac: true },
    uncertainty: {},
    counterfactual: {},
  });
  expect(planted.filter((term) => term in result.coefficients).length).toBeGreaterThan(0.9 * planted.length);
  reportLimit('panel-breaks, 300 units × 30 years: the whole process', wallMs, 'ms', 5000);
  reportLimit('panel-breaks, 300 units × 30 years: peak memory', peakMb, 'MB', 500);
});
