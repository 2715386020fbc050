import { describe, expect, test } from 'vitest';
import { distanceFromFirst } from '../../../core/data/period';
import { runJob } from '../../../core/features/run-job';
import { runsAway } from '../../../core/estimation/system/fill/projection';
import { readModel } from '../../../core/formats/model-file';
import { compileModel } from '../../../core/model/model';
import { solve, solverOptions } from '../../../core/model/solve/solve';
import { noise } from '../search/support';
import { demand, estimated, fixtures, identity, plain, run, wide } from './support';

const estimatesOf = ({ coefficients }) => Object.values(coefficients).map(({ estimate }) => estimate);

function autoregression(length, weight, seed) {
  let value = 0;
  return Array.from(noise(length, seed), (shock) => (value = weight * value + shock));
}

describe('the central path', () => {
  test('of monthly data keeps the trend counting, and the dummies on calendar quarters', async () => {
    const y = Array.from(noise(62, 1), (shock, t) => 0.1 * t + (Math.floor(t / 3) % 4) + 0.1 * shock);
    const job = { ...plain, trend: true, modules: [estimated('y')], forecast: { horizon: 11 } };
    const result = await run(job, wide({ y }, 'monthly', 2010));
    const [intercept, trend, second, , fourth] = estimatesOf(result.modules.y);
    expect(result.forecast.central.y['2015M03']).toBeCloseTo(intercept + 63 * trend, 10);
    expect(result.forecast.central.y['2015M04']).toBeCloseTo(intercept + 64 * trend + second, 10);
    expect(result.forecast.central.y['2015M12']).toBeCloseTo(intercept + 72 * trend + fourth, 10);
  });

  test('of a Keynesian cross is the multiplier times spending', async () => {
    const G = Array.from(noise(30, 1), (shock) => 20 + 3 * shock);
    const C = Array.from(noise(30, 2), (shock, t) => 25 + 1.5 * G[t] + shock);
    const modules = [estimated('C', 'Y'), identity('Y', 'C + G')];
    const forecast = { horizon: 1, exogenous: { G: { 2010: 30 } } };
    const result = await run({ ...plain, modules, forecast, sensitivity: { size: 0.1 } }, wide({ C, G }));
    const [autonomous, propensity] = estimatesOf(result.modules.C);
    expect(result.forecast.central.Y[2010]).toBeCloseTo((autonomous + 30) / (1 - propensity), 8);
    expect(result.forecast.methods).toEqual({ G: 'Given' });
    const { baseline, impulse } = result.sensitivity;
    expect(impulse.G.Y[2010]).toBeCloseTo((0.1 * (baseline.Y[2010] - baseline.C[2010])) / (1 - propensity), 8);
    expect(impulse.G.Y[2011]).toBeCloseTo(0, 8);
  });

  test('uses given values where there are some, and says which it could not use', async () => {
    const exogenous = { Income: { '2023Q4': 1, '2024Q2': 600, '2024Q3': null } };
    const { forecast, data, warnings } = await run({ forecast: { horizon: 3, fill: 'last', exogenous } });
    expect(Object.values(forecast.exogenous.Income)).toEqual([data.Income['2023Q4'], 600, data.Income['2023Q4']]);
    expect(warnings).toEqual([expect.stringMatching(/Income in 2023Q4 were not used/)]);
  });

  test.each([
    [{ Spending: { '2024Q1': 1 } }, /Spending, which is not an exogenous/],
    [{ Price: { '2024Q2': 0 } }, /Price is 0 in 2024Q2, but it enters in logs/],
    [{ Price: { 2024: 100 } }, /Price has the period "2024".*2024Q1/],
  ])('refuses the path %j', async (exogenous, message) => {
    await expect(run({ forecast: { exogenous } })).rejects.toThrow(message);
  });
});

describe('a filled path that leaves its logs', () => {
  const x = Array.from(noise(30, 1), (shock, t) => 62 - 2 * t + 0.1 * shock);
  const table = wide({ x, y: Array.from(noise(30, 2), (shock, t) => Math.log(x[t]) + 0.01 * shock) });
  const job = { ...plain, logs: 'x', modules: [estimated('y', 'x')] };

  test('is refused with advice that the stage can take', async () => {
    await expect(run({ ...job, forecast: {} }, table)).rejects.toMatchObject({
      message: expect.stringMatching(/^The forecast cannot be made.*Give its path/),
      culprit: { field: 'forecast.exogenous.x', variable: 'x' },
    });
    await expect(run({ ...job, forecast: { fill: 'last' }, sensitivity: {} }, table)).rejects.toMatchObject({
      message: expect.stringMatching(/^The sensitivity cannot be measured.*always fills by autoregression/),
      culprit: { field: 'sensitivity' },
    });
  });
});

describe('fills', () => {
  const fill = (x, method, frequency?) =>
    run({ modules: [identity('y', 'x')], forecast: { fill: method, horizon: 3 } }, wide({ x }, frequency));

  test.each(['ar', 'arima', 'ets'])('%s carries on a constant and a straight line', async (method) => {
    expect((await fill(new Array(30).fill(0.2), method)).forecast.central.y[2012]).toBeCloseTo(0.2, 9);
    const line = Array.from({ length: 30 }, (_, t) => 5 + 2 * t);
    expect((await fill(line, method)).forecast.central.y[2012]).toBeCloseTo(69, 5);
  });

  test('flag an explosive path, but not ordinary growth', async () => {
    const growing = (rate) => Array.from(noise(40, 3), (shock, t) => 100 * rate ** t + shock);
    const explosive = await fill(growing(1.12), 'ar');
    expect(explosive.forecast.explosive).toEqual(['x']);
    expect(explosive.warnings[0]).toMatch(/x is explosive/);
    expect((await fill(growing(1.02), 'ar')).warnings).toEqual([]);
  });

  test('flag an explosive path of the sensitivity analysis only if the forecast has not', async () => {
    const table = wide({ x: Array.from(noise(40, 3), (shock, t) => 100 * 1.12 ** t + shock) });
    const warningsWith = async (fill) =>
      (await run({ modules: [identity('y', 'x')], forecast: { fill }, sensitivity: {} }, table)).warnings;
    expect(await warningsWith('ar')).toEqual([expect.stringMatching(/x is explosive.*Give its path/)]);
    expect(await warningsWith('last')).toEqual([expect.stringMatching(/^The sensitivity .* x that is explosive\.$/)]);
  });

  test('count as running away only past twice the largest move of the data', () => {
    const past = Float64Array.of(0, 1, 3, 2, 2, 1);
    expect(runsAway(past, Float64Array.of(4, 6.9))).toBe(false);
    expect(runsAway(past, Float64Array.of(4, 7.1))).toBe(true);
    expect(runsAway(Float64Array.of(1, 2, 4, 8), Float64Array.of(16, 32))).toBe(false);
  });

  test.each(['arima', 'ets'])('%s warns of seasons that it cannot see', async (method) => {
    const steady = autoregression(48, 0.5, 4);
    const seasonal = steady.map((value, t) => value + 8 * (t % 4));
    expect((await fill(seasonal, method, 'quarterly')).warnings).toEqual([
      expect.stringMatching(/x is seasonal.*"ar"/),
    ]);
    expect((await fill(steady, method, 'quarterly')).warnings).toEqual([]);
  });
});

describe('bands', () => {
  const widths = async (y, changes, bandMethod) => {
    const forecast = { horizon: 9, draws: 4000, bandMethod };
    const result = await run(
      { ...plain, ...changes, modules: [estimated('y')], forecast },
      wide({ y }, 'annual', 1600),
    );
    const { quantiles } = result.forecast.bands.y;
    const width = (period) => quantiles[0.95][period] - quantiles[0.05][period];
    return { module: result.modules.y, far: width(2008) / (2 * 1.645 * result.modules.y.sigma) };
  };

  test("widen to an autoregression's own variance", async () => {
    const { module, far } = await widths(autoregression(400, 0.7, 5), { maxAr: 1 }, 'recursive');
    expect(far * Math.sqrt(1 - module.coefficients.ar1.estimate ** 2)).toBeCloseTo(1, 1);
  });

  test("widen like a random walk's by OSEM's method, even for a static equation", async () => {
    expect((await widths([...noise(400, 6)], {}, 'osem')).far / 3).toBeCloseTo(1, 1);
  });

  test('depend on the seed alone', async () => {
    const bands = async (seed) => (await run({ seed, forecast: { fill: 'last' } })).forecast.bands;
    expect(await bands(2)).toEqual(await bands(2));
    expect(await bands(2)).not.toEqual(await bands(3));
  });

  test('leave out, and count, the draws that have no solution', async () => {
    const x = Array.from(noise(40, 7), (shock, t) => (t === 39 ? 0.3 : Math.abs(shock) + 0.1));
    const y = Array.from(noise(40, 8), (shock, t) => 5 + Math.log(x[t]) + 0.1 * shock);
    const modules = [estimated('x'), estimated('y', 'x', { logs: 'x' })];
    const result = await run({ ...plain, modules, forecast: { horizon: 3, bandMethod: 'osem' } }, wide({ x, y }));
    expect(result.warnings).toEqual([
      expect.stringMatching(/^\d\d? draws of 100 had no solution.* They failed in the module y/),
    ]);
    expect(result.forecast.bands.y.quantiles[0.025][2022]).toBeLessThan(result.forecast.central.y[2022]);
  });
});

describe('evaluation', () => {
  test('of a mean gives the mean up to each origin, and its errors', async () => {
    const y = [...noise(10, 9)];
    const evaluation = { sampleShare: 0.8, fill: ['last'], draws: 500 };
    const { forecasts, rmsfe, coverage } = (await run({ ...plain, modules: [estimated('y')], evaluation }, wide({ y })))
      .evaluation.last;
    const mean = y.slice(0, 8).reduce((sum, value) => sum + value) / 8;
    expect(Object.keys(forecasts)).toEqual(['1987', '1988']);
    expect(forecasts[1987].y[1989]).toBeCloseTo(mean, 12);
    expect(rmsfe[1987].y).toBeCloseTo(Math.sqrt(((y[8] - mean) ** 2 + (y[9] - mean) ** 2) / 2), 12);
    const inRange = (known, t) =>
      Number(y[t] >= Math.min(...y.slice(0, known)) && y[t] <= Math.max(...y.slice(0, known)));
    expect(coverage.y.range).toBeCloseTo((inRange(8, 8) + inRange(8, 9) + inRange(9, 9)) / 3, 12);
  });

  test('skips, with a warning, the origins that are too early', async () => {
    const table = wide({ x: [...noise(8, 1)], y: [...noise(8, 2)] });
    const result = await run(
      { ...plain, modules: [estimated('y', 'x')], evaluation: { sampleShare: 0.1, fill: ['last'] } },
      table,
    );
    expect(Object.keys(result.evaluation.last.rmsfe)[0]).toBe('1982');
    expect(result.warnings).toEqual([expect.stringMatching(/skipped 2 origins \(1980 and 1981\).*too few/)]);
  });
});

describe('the saved model', () => {
  const systems = {
    'a chain': {},
    'an error-correction model': { form: 'ecm' },
    'asinh and trend breaks': {
      modules: [estimated('Balance'), estimated('Exports', 'Balance + Income'), estimated('Solar', 'Income')],
      saturation: { indicators: ['step', 'trend'] },
    },
    'a simultaneous block': {
      modules: [estimated('Spending', 'Demand + Price'), identity('Demand', 'Spending + Public + Exports')],
    },
    'ragged edges': { data: 'system-ragged.csv', commonSample: false },
  };

  /** Solves the saved file from wrong first guesses. */
  async function solveSaved(changes) {
    const { result, files } = await runJob({ ...demand, ...changes, saveModel: 'saved.pcim' }, fixtures);
    const document = await readModel(files[0].bytes, 'saved.pcim');
    const { data, window } = document;
    const model = compileModel(document.equations);
    const columns = new Map(data.columns);
    for (const name of model.endogenous)
      columns.set(
        name,
        columns.get(name).map((value, t) => (t >= window.start ? 1.1 * value : value)),
      );
    const { frame } = solve(model, { ...data, columns }, window, solverOptions(document));
    const at = (name, period) => frame.columns.get(name.toUpperCase())[distanceFromFirst(data.timeline, period)];
    return {
      result,
      at,
      within: (period) =>
        distanceFromFirst(data.timeline, period) >= window.start &&
        distanceFromFirst(data.timeline, period) <= window.end,
    };
  }

  test.each(Object.entries(systems))('of %s reproduces the central forecast', async (_, changes) => {
    const { result, at } = await solveSaved({ ...changes, forecast: { horizon: 8 } });
    for (const name of result.order) {
      expect(Object.keys(result.forecast.central[name])).toHaveLength(8);
      for (const [period, value] of Object.entries(result.forecast.central[name]))
        expect(at(name, period) / value).toBeCloseTo(1, 8);
    }
  });

  test.each(Object.entries(systems))('of %s reproduces the data in the sample', async (_, changes) => {
    const { result, at, within } = await solveSaved(changes);
    for (const name of result.order) {
      const solved = Object.entries(result.data[name]).filter(([period]) => within(period));
      expect(solved.length).toBeGreaterThan(55);
      for (const [period, value] of solved) expect(at(name, period) / value).toBeCloseTo(1, 8);
    }
  });
});
