import { test } from 'vitest';
import { hasReferenceKit } from '../support/paths';
import { medians, referenceJob, reportLimit, reportSpeedUp, runOurs, runPeer } from './harness';

test.skipIf(!hasReferenceKit)('all of Pakistan’s equations', () => {
  const [ours] = medians(() => runOurs(referenceJob('model-estimation/pakistan-all'), { repeat: 3 }));
  reportLimit('Pakistan’s equations estimated, and the model solved, first run', ours.computeMs, 'ms', 1000);
  reportLimit('the same, warm', ours.warmMs, 'ms', 1000);
});

test.skipIf(!hasReferenceKit)('all of MARTIN’s equations, beside bimets', () => {
  const job = referenceJob('model-estimation/martin-estimates');
  const [ours, peer] = medians(
    () => runOurs(job, { repeat: 10 }),
    () => runPeer('bimets', job),
  );
  reportSpeedUp('MARTIN’s equations estimated, warm', ours.warmMs, peer.computeMs, 20);
  reportLimit('the same, first run', ours.computeMs, 'ms');
});
