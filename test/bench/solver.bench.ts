import { describe, test } from 'vitest';
import { hasReferenceKit } from '../support/paths';
import {
  medians,
  referenceJob,
  reportBesideRelease,
  reportLimit,
  reportSpeedUp,
  runOurs,
  runPeer,
  runRelease,
} from './harness';

const pakistan = 'simulation/speed-pak-2100';

describe.skipIf(!hasReferenceKit)('the solver', () => {
  test.each([
    ['Pakistan, 2020-2100', pakistan, 'modelflow', { first: 20, second: 80, warm: 250 }],
    ['FRB/US', 'simulation/speed-frbus', 'modelflow', { first: 20, second: 80, warm: 250 }],
    ['30 forward-looking countries', 'simulation/speed-stacked-30-countries', 'modelflow', { first: 1, warm: 3 }],
    ['FRB/US with expectations', 'expectations/speed-frbus-mce', 'dynare', { first: 1, warm: 150 }],
    ['MARTIN', 'model-estimation/martin-cash-rate', 'bimets', { first: 1, warm: 200 }],
  ])('%s, beside its peer', (name, referenceCase, program, { first, second = 1, warm }) => {
    const job = referenceJob(referenceCase);
    const [ours, peer] = medians(
      () => runOurs(job, { repeat: 1 }),
      () => runPeer(program, job),
    );
    const title = `${name}, beside ${program} (${peer.processes} runs)`;
    reportSpeedUp(`${title}: first job`, ours.computeMs, peer.computeMs, first);
    reportSpeedUp(`${title}: second job`, ours.warmMs, peer.computeMs, second);
    reportSpeedUp(`${title}: warm solve`, ours.warmSolveMs, peer.warmSolveMs, warm);
  });

  const besideRelease = (job, options) =>
    medians(
      () => runOurs(job, options),
      () => runRelease(job, options),
    );

  test('the whole command, beside the release', () => {
    const [ours, released] = besideRelease(referenceJob(pakistan));
    reportBesideRelease('Pakistan: the whole command', ours.wallMs, released.wallMs, 'ms', 0.5);
    reportBesideRelease('Pakistan: its memory', ours.peakMb, released.peakMb, 'MB');
  });

  test('draws, beside the release', () => {
    // Both versions solve every draw under the shocks of these years.
    const fan = {
      type: 'bands',
      variables: '#Headline',
      shocks: { history: { start: '2017', end: '2019' } },
      draws: 1000,
    };
    const { model } = referenceJob(pakistan);
    const [ours, released] = besideRelease({ kind: 'simulation', model, start: '2020', end: '2050', outputs: { fan } });
    reportBesideRelease('Pakistan: 1,000 draws of 2020-2050', ours.computeMs, released.computeMs, 'ms', 0.5);
    reportBesideRelease('The same, memory', ours.peakMb, released.peakMb, 'MB');
    reportLimit('The same, memory', ours.peakMb, 'MB', 500);
  });

  test('a model that is wide in its leads, beside the release', () => {
    const [ours, released] = besideRelease(referenceJob('simulation/speed-stacked-30-countries'), { repeat: 1 });
    reportBesideRelease('30 countries: first job', ours.computeMs, released.computeMs, 'ms');
    reportBesideRelease('30 countries: warm solve', ours.warmSolveMs, released.warmSolveMs, 'ms');
    reportBesideRelease('30 countries: memory', ours.peakMb, released.peakMb, 'MB');
  });
});
