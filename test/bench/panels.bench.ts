import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { dynamicRows } from '../estimation/panel-support';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { referenceJob, reportLimit, reportSpeedUp, runOurs, runPeer } from './harness';

const targets = {
  'dynamic-panel/bes-vignette-table': 1000,
  'factor-panel/speed-square': 3,
  'factor-panel/speed-wide': 15,
  'smooth-factor-panel/speed-wide': 15,
};

/** The cases that the peer can run. Those on which it takes over a quarter of a minute are left to the one above. */
function otherCases() {
  return ['dynamic-panel', 'factor-panel', 'factor-dimension', 'smooth-factor-panel']
    .flatMap((kind) => readdirSync(reference(`cases/${kind}`)).map((file) => `${kind}/${path.parse(file).name}`))
    .filter((name) => JSON.parse(readFileSync(reference(`cases/${name}.json`), 'utf8')).peerMs < 15_000)
    .filter((name) => !(name in targets));
}

function beside(name) {
  const job = referenceJob(name);
  const peer = runPeer(job.kind === 'dynamic-panel' ? 'orthopanels' : 'phtt', job);
  return { name, ms: runOurs(job, { repeat: 10 }).warmMs, peerMs: peer?.computeMs };
}

describe.skipIf(!hasReferenceKit)('beside OrthoPanels and phtt', () => {
  test.each(Object.entries(targets))('%s', (name, times) => {
    const { ms, peerMs } = beside(name);
    reportSpeedUp(name, ms, peerMs, times);
  });

  test('nothing is slower than the peer', () => {
    const all = otherCases().map(beside);
    const [closest] = all.sort((a, b) => b.ms / (b.peerMs ?? 1) - a.ms / (a.peerMs ?? 1));
    reportSpeedUp(`the closest of ${all.length} other panel cases, ${closest.name}`, closest.ms, closest.peerMs, 1);
  });
});

test('a dynamic panel of 100,000 units by 8 waves', () => {
  const data = path.join(scratchFolder(), 'panel.csv');
  const lines = dynamicRows({ units: 100_000, waves: 8 }).map(({ unit, time, y, x1, x2 }) =>
    [unit, 2000 + time, ...[y, x1, x2].map((value) => value.toFixed(4))].join(),
  );
  writeFileSync(data, `unit,year,y,x1,x2\n${lines.join('\n')}\n`);
  const job = { kind: 'dynamic-panel', data, formula: 'y ~ x1 + x2', timeIndicators: true };
  const { computeMs, wallMs, peakMb, result } = runOurs(job);
  expect(result.rho.estimate).toBeCloseTo(0.5, 2);
  reportLimit('dynamic panel, 100,000 units by 8 waves', computeMs, 'ms', 3000);
  reportLimit('the same, with start-up, reading the file and printing the result', wallMs, 'ms');
  reportLimit('the same, peak memory', peakMb, 'MB', 1024);
});
