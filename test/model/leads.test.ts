import { expect, test } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { distance, fixture, modelOn, openModel, solved } from './support';

const quarterly = openModel(fixture('forward-quarterly.pcim'));
const from2022 = 2022 * 4 - quarterly.data.timeline.first;
const shocked = withColumns(quarterly.data, [
  [
    'POLICY',
    quarterly.data.columns
      .get('POLICY')
      .slice()
      .fill(10, from2022, from2022 + 4),
  ],
]);

test.each([
  [1e-7, 1e-5],
  [1e-11, 1e-8],
  [1e-16, 1e-8],
])('Fair-Taylor on Newton settles after a large shock, at a tolerance of %d', (tolerance, error) => {
  const { frame } = solved(quarterly, { method: 'newton', tolerance }, shocked);
  expect(distance(solved(quarterly, {}, shocked).frame, frame)).toBeLessThan(error);
});

test('stacked Newton takes rounding noise as converged where a path dies out', () => {
  const shock = Array.from({ length: 200 }, (_, t) => Number(t === 1));
  const document = modelOn('Y = 0.3*Y(+1) + 0.3*Y(-1) + EXP(Z/8) - 1 + E\nZ = 0.1*Y', { E: shock });
  const { frame } = solved(document, { method: 'stackedNewton', smallValue: 0 });
  expect(distance(solved(document).frame, frame)).toBeLessThan(1e-10);
});

test.each(['auto', 'stackedNewton', 'newton'])('%s finds the saddle path of a growth model from zeros', (method) => {
  // With log utility and full depreciation, a constant share of output is saved.
  const [periods, share] = [60, 0.33 * 0.96];
  const steady = share ** (1 / 0.67);
  const ends = (first, last) => [first, ...new Array(periods - 2).fill(0), last];
  const consumption = (1 - share) * steady ** 0.33;
  const document = modelOn('K = K(-1)**0.33 - C\nC = C(+1)/(0.96*0.33*K**-0.67)', {
    K: ends(0.3 * steady, steady),
    C: ends(consumption, consumption),
  });
  expect(solved(document, { method }).of('K')[1]).toBeCloseTo(share * (0.3 * steady) ** 0.33, 9);
});
