import { test } from 'vitest';
import { hasReferenceKit } from '../support/paths';
import { referenceJob, reportLimit, reportSpeedUp, runOurs, runPeer } from './harness';

test.skipIf(!hasReferenceKit).each([
  ['01-workflow-example', 100],
  ['speed-us-nine-modules', 200],
])('system %s, beside OSEM', (name, times) => {
  const job = referenceJob(`system/${name}`);
  const ours = runOurs(job, { repeat: 10 });
  reportSpeedUp(`system ${name}, warm`, ours.warmMs, runPeer('osem', job)?.computeMs, times);
  reportLimit(`system ${name}, first run`, ours.computeMs, 'ms');
  reportLimit(`system ${name}, peak memory`, ours.peakMb, 'MB', 500);
});
