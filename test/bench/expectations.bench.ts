import { describe, test } from 'vitest';
import { hasReferenceKit } from '../support/paths';
import { medians, referenceJob, reportLimit, runOurs } from './harness';

function report(name, job, figure, limit) {
  const [ours] = medians(() => runOurs(job, { repeat: figure === 'warmMs' ? 1 : 0 }));
  reportLimit(name, ours[figure], 'ms', limit);
  reportLimit('The same, memory', ours.peakMb, 'MB', 500);
}

describe.skipIf(!hasReferenceKit)('expectations', () => {
  test('best policy', () => {
    report(
      'FRB/US with expectations: the best funds rate, cold',
      referenceJob('expectations/optimise-frbus-floor'),
      'computeMs',
      2000,
    );
    report(
      'Pakistan: the best carbon tax, found again as for a weight’s slider',
      referenceJob('expectations/optimise-pak-carbon-tax'),
      'warmMs',
      500,
    );
  });

  test('linear draws', () => {
    const { model, data, start, end } = referenceJob('expectations/optimise-frbus-floor');
    const shocks = { normal: { ECO_A: 0.003, EBFI_A: 0.01, EH_A: 0.02, PICXFE_A: 0.3 } };
    const fan = { type: 'bands', variables: 'LUR PIC4 RFF', shocks, method: 'linear' };
    const job = { kind: 'simulation', model, data, start, end, outputs: { fan } };
    report('FRB/US with expectations: 1,000 linear draws, cold', job, 'computeMs', 3000);
  });
});
