import { expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { yearLagWarnings } from '../../core/model/year-lags';
import { frameOf } from '../support/tables';

test('an annual model that was kept with a year of four periods says so', () => {
  const model = modelFromSource('INFL = @PCY(P)\nOTHER = P(-4)', { data: frameOf({ P: 1 }) });
  expect(yearLagWarnings(model)).toEqual([]);
  const asReleased = { ...model, equations: model.equations.replace('P(-1)', 'P(-4)') };
  expect(yearLagWarnings(asReleased)).toEqual([
    expect.stringMatching(/equation of INFL, @PCY looks back four periods/),
  ]);
});
