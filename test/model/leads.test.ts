import { expect, onTestFinished, test, vi } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { solve, solverOptions } from '../../core/model/solve/solve';
import { IterativeSteps } from '../../core/model/solve/stacked/iterative-steps';
import { SparseNewton } from '../../core/model/solve/stacked/sparse-newton';
import { distance, fixture, modelOn, openModel, refusalOf, solved } from './support';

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

/** With log utility and full depreciation, a constant share of output is saved. */
function ramsey() {
  const [periods, share] = [60, 0.33 * 0.96];
  const steady = share ** (1 / 0.67);
  const ends = (first, last) => [first, ...new Array(periods - 2).fill(0), last];
  const consumption = (1 - share) * steady ** 0.33;
  const document = modelOn('K = K(-1)**0.33 - C\nC = C(+1)/(0.96*0.33*K**-0.67)', {
    K: ends(0.3 * steady, steady),
    C: ends(consumption, consumption),
  });
  return { document, capital: share * (0.3 * steady) ** 0.33 };
}

test.each(['auto', 'stackedNewton', 'newton'])('%s finds the saddle path of a growth model from zeros', (method) => {
  const { document, capital } = ramsey();
  expect(solved(document, { method }).of('K')[1]).toBeCloseTo(capital, 9);
});

test('Gauss-Seidel runs off that path, and the refusal names the method that does not', () => {
  expect(() => solved(ramsey().document, { method: 'gaussSeidel' })).toThrow(/try the method Automatic.*with leads/);
});

test('every attempt at a lost solve reports progress, which never goes back, and can be cancelled', () => {
  const document = modelOn('Y = 0.1*Y(+1) + Y**2 + E', { E: [0, 1, 1, 1, 1, 0], Y: [1, 1, 1, 1, 1, 1] });
  const run = (progress) =>
    solve(compileModel(document.equations), document.data, windowOf(document), solverOptions(document), { progress });
  const attempts = vi.spyOn(SparseNewton.prototype, 'solve');
  onTestFinished(() => attempts.mockRestore());
  const fractions = [];
  refusalOf(() => run((fraction) => fractions.push(fraction)));

  const stacked = attempts.mock.calls.filter((_, i) => attempts.mock.contexts[i].stack.periods > 1);
  expect(stacked.length).toBeGreaterThan(1);
  expect(stacked.every(([, onStep]) => onStep)).toBe(true);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThan(1);

  let left = fractions.length;
  const cancelAtLast = () => {
    if (--left === 0) throw new Error('Cancelled');
  };
  expect(() => run(cancelAtLast)).toThrow('Cancelled');
});

test('a large solve that creeps is given up early only where its steps are costly', () => {
  const document = modelOn('Y = 0.1*Y(+1) + E', { E: new Array(600).fill(1), Y: new Array(600).fill(1) });
  const { findStep } = SparseNewton.prototype;
  const spy = vi.spyOn(SparseNewton.prototype, 'findStep');
  onTestFinished(() => spy.mockRestore());
  function stepsUntilRefused(dropLevel) {
    spy.mockClear().mockImplementation(function (reduction) {
      this.eliminates = false;
      (this.iterative ??= new IterativeSteps(this.stack)).dropLevel = dropLevel;
      const found = findStep.call(this, reduction);
      // Only a short part of this step helps, and that by 0.1%.
      this.stack.step.forEach((value, k) => (this.stack.step[k] = value * 1.999 * 16));
      return found;
    });
    refusalOf(() => solved(document, { method: 'stackedNewton' }));
    return spy.mock.contexts.length;
  }
  expect(stepsUntilRefused(2) / stepsUntilRefused(0)).toBeCloseTo(6 / 26, 2);
});
