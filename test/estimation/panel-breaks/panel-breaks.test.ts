import { describe, expect, test } from 'vitest';
import { dateCoverages } from '../../../core/estimation/panel-breaks/date-uncertainty';
import { tableOf } from '../../support/tables';
import { blocksOf, expectNear, run } from '../search/support';
import { plantedPanel } from './planted';

const job = {
  kind: 'panel-breaks',
  data: 'breaks-panel.csv',
  index: ['unit', 'year'],
  formula: 'y ~ x1 + x2',
  indicators: { step: {} },
};
const eastmark = 'step:Eastmark:2008';

function rowsWhere(columns, keep) {
  const kept = (_, row) => keep(columns.unit[row], columns.year[row]);
  return tableOf(Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.filter(kept)])));
}

test.each([
  [45, 20],
  [6, 40],
])('finds the planted steps of %i units over %i years', async (units, years) => {
  const { columns, planted } = plantedPanel(units, years);
  const { coefficients, retained } = await run(job, tableOf(columns));
  expect(planted.filter((term) => term in coefficients).length).toBeGreaterThanOrEqual(planted.length - 1);
  expect(retained.length - planted.length).toBeLessThan(0.02 * units * years);
});

describe('candidates', () => {
  const { columns } = plantedPanel(4, 10, 99);
  const counts = async (keep, indicators) =>
    (
      await run(
        { ...job, indicators, saturation: { significance: 1e-8, includeGeneral: false } },
        rowsWhere(columns, keep),
      )
    ).candidates;
  const all = { impulse: {}, step: {}, trend: {}, slope: {}, commonStep: {}, commonSlope: {} };

  test('in a balanced panel', async () => {
    expect(await counts(() => true, all)).toEqual({
      impulse: 40,
      step: 36,
      trend: 36,
      slope: 72,
      commonStep: 9,
      commonSlope: 18,
    });
  });

  test.each([
    ['ends two years early', (year) => year <= 1998, 34, 34],
    ['has a gap', (year) => year !== 1995, 35, 36],
    ['enters in the second year', (year) => year >= 1992, 36, 36],
    ['enters in the fourth year', (year) => year >= 1994, 33, 36],
  ])('of a unit that %s', async (_, has, step, trend) => {
    expect(await counts((unit, year) => unit !== 'U2' || has(year), { step: {}, trend: {} })).toEqual({ step, trend });
  });

  test('within subsets', async () => {
    const indicators = {
      step: { periods: { U1: ['1995', 1996], U3: ['1991', '1999'] } },
      slope: { units: ['U2'], variables: ['x2'] },
    };
    expect(await counts(() => true, indicators)).toEqual({ step: 3, slope: 9 });
  });
});

test('the effects, terms and steps add up to the fitted values', async () => {
  const { columns } = plantedPanel(12, 12);
  columns.unit = columns.unit.map((unit) => ({ U1: '__proto__', U2: 'St.Mark: old' })[unit] ?? unit);
  const result = await run(job, tableOf(columns));
  const [unitEffects, b] = [new Map(Object.entries(result.unitEffects)), (term) => result.coefficients[term].estimate];
  expect(unitEffects.size).toBe(11);
  expect(result.retained.map(({ unit }) => unit)).toContain('__proto__');
  columns.unit.forEach((unit, row) => {
    const year = columns.year[row];
    const steps = result.retained.filter((step) => step.unit === unit && step.period <= year);
    const sum = steps.reduce((total, { period }) => total + b(`step:${unit}:${period}`), 0);
    const effects = (unitEffects.get(unit) ?? 0) + result.timeEffects[year];
    expectNear(result.fitted[unit][year], effects + sum + b('x1') * columns.x1[row] + b('x2') * columns.x2[row]);
  });
});

test('the within transformation of an unbalanced panel sums to zero in every unit and period', async () => {
  const { within, periods } = await run({ ...job, data: 'breaks-panel-ragged.csv', include: ['within'] });
  const units = Object.values(within.x1);
  for (const series of units)
    expectNear(
      Object.values(series).reduce((a, b) => a + b),
      0,
    );
  for (const period of periods)
    expectNear(
      units.reduce((sum, series) => sum + (series[period] ?? 0), 0),
      0,
    );
});

test('a unit that is left without a row is named', async () => {
  const { columns } = plantedPanel(4, 10, 99);
  columns.x1 = columns.x1.map((value, row) => (columns.unit[row] === 'U3' ? NaN : value));
  expect((await run(job, tableOf(columns))).warnings).toContain('No row is left of U3.');
});

test('the coverage of a date is that of getspanel, and sums to one', () => {
  expectNear(dateCoverages(1, 15), [0.6409, 0.8672, 0.9429, 0.9735, 0.9871, 0.9936], 1e-4);
  for (const a of [0.05, 0.4, 3, 50]) expectNear(dateCoverages(a, 15).at(-1), 1, 1e-4);
});

test('a counterfactual leaves the fitted path by the step, up to its horizon', async () => {
  const { counterfactual, fitted, coefficients } = await run({ ...job, counterfactual: { horizon: 2 } });
  const { value, upper } = counterfactual[eastmark];
  const { estimate, stdError } = coefficients[eastmark];
  expect(Object.keys(value)).toEqual(['2007', '2008', '2009', '2010']);
  expectNear([upper[2007], upper[2010]], [fitted.Eastmark[2007], fitted.Eastmark[2010] - estimate + 1.96 * stdError]);
});

test.each([
  [{ cluster: 'unit' }, /keeps too many indicators/],
  [{ indicators: { commonStep: {} } }, /cannot survive period effects/],
  [{ indicators: {}, uncertainty: {} }, /No step was retained/],
  [{ formula: 'y ~ x1 + I(year^2)' }, /I\(year\^2\) is collinear/],
  [{ data: 'breaks-panel-ragged.csv' }, /3 rows with a missing value were dropped. The gaps are in .*x2/],
])('warns of %j', async (change, message) =>
  expect((await run({ ...job, ...change })).warnings.join()).toMatch(message),
);

test.each([
  [{ indicators: { commonImpulse: {} } }, /commonImpulse.*period effects/],
  [{ indicators: { commonSlope: { periods: { Aria: ['2005'] } } } }, /one list/],
  [{ indicators: { step: { units: ['Atlantis'] } } }, /Atlantis/],
  [{ indicators: { step: { periods: ['1066'] } } }, /1066/],
  [{ indicators: { step: { periods: ['2001'] } } }, /no candidate/],
  [{ indicators: { slope: { variables: ['ar1'] } }, ar: [1] }, /"ar1"/],
  [{ indicators: { user: { columns: ['unit'] } } }, /"unit" holds text/],
  [{ robust: { lag: 2 } }, /"hac"/],
  [{ cluster: 'unit', saturation: { encompassing: true } }, /encompassing/],
  [{ ar: [1.5] }, /"ar.0"/],
  [{ filter: [{ column: 'unit', in: ['Aria'] }] }, /only one unit/],
  [{ data: 'breaks-panel-ragged.csv', formula: 'ySlope ~ x2', dropMissing: false }, /x2.*Corvia in 2018/],
  [{ display: { hide: '(' } }, /regular expression/],
])('refuses %j', (change, message) => expect(run({ ...job, ...change })).rejects.toThrow(message));

describe('blocks', () => {
  const full = { ...job, robust: {}, uncertainty: {}, counterfactual: {}, include: ['residualDifference'] };

  test('the list gives a date with its range, and a size in per cent for a logged outcome', async () => {
    const { breaks } = await blocksOf({ ...full, logged: true });
    const [unit, date, sort, size] = breaks.rows.find(({ key }) => key === eastmark).cells;
    expect([unit, date, sort, size.suffix]).toEqual(['Eastmark', '2008 ± 1', 'Step', '%']);
    expectNear(size.value, 100 * (Math.exp(-0.9232) - 1), 1e-4);
  });

  test('a pattern hides breaks from the grid and the counterfactuals alone', async () => {
    const blocks = await blocksOf({ ...full, display: { hide: 'Eastmark' } });
    const { y, values } = blocks.grid.panels[0];
    expect(values[y.indexOf('Eastmark')].every((value) => value === null)).toBe(true);
    expect(blocks.counterfactual.panels.map(({ title }) => title)).toEqual(['South Vale']);
    expect(blocks.overview.panels.find(({ title }) => title === 'Eastmark').markers).toHaveLength(1);
  });

  test('a run of outliers that has crowded out a step is pointed out', async () => {
    const blocks = await blocksOf({
      ...job,
      indicators: { impulse: {}, step: {} },
      saturation: { significance: 0.01 },
    });
    expect(blocks['outlier-runs'].paragraphs[0].runs[0].text).toMatch(/in Eastmark from 2001 to 2007/);
    expect(await blocksOf(full)).not.toHaveProperty('outlier-runs');
  });

  test('a counterfactual can be drawn in levels, and is labelled with its note', async () => {
    const shown = { ...full, logged: true, notes: { [eastmark]: 'Carbon tax' }, display: { undoLog: true } };
    const [{ series, markers }] = (await blocksOf(shown)).counterfactual.panels.filter(
      ({ title }) => title === 'Eastmark',
    );
    expectNear(series[2].values[7] / series[1].values[7], Math.exp(0.9232), 1e-4);
    expect(markers).toMatchObject([{ x: '2008', label: 'Carbon tax' }]);
  });

  test('an outcome in levels is doubted where the units differ greatly in size', async () => {
    const { columns } = plantedPanel(6, 12);
    columns.level = columns.y.map((y, row) => (20 + y) * 4 ** Number(columns.unit[row].slice(1)));
    const blocksFor = (formula) => blocksOf({ ...job, formula }, tableOf(columns));
    expect((await blocksFor('level ~ 1'))['scale-caution'].paragraphs[0].runs[0].text).toMatch(/Try the log/);
    expect(await blocksFor('log(level) ~ x1 + x2')).not.toHaveProperty('scale-caution');
  });

  test('autocorrelated residuals raise the false breaks to expect', async () => {
    const footFor = async (ar) => (await blocksOf({ ...job, formula: 'yDynamic ~ x1 + x2', ar })).breaks.foot;
    expect(await footFor([])).toContain('so expect more');
    expect(await footFor([1])).not.toContain('so expect more');
  });

  test('a step that only makes up for a change of slope is not told as a rise', async () => {
    const { columns } = plantedPanel(6, 24, 99);
    columns.x1 = columns.x1.map((value) => value + 10);
    const changed = (row) => columns.unit[row] === 'U2' && columns.year[row] >= 2003;
    columns.y = columns.y.map((y, row) => y + (changed(row) ? 19 - 2 * columns.x1[row] : 0));
    const only = { units: ['U2'], periods: [2003] };
    const indicators = { step: only, slope: { ...only, variables: ['x1'] } };
    const blocks = await blocksOf({ ...full, logged: true, indicators }, tableOf(columns));
    expect(blocks.breaks.subtitle).toBeUndefined();
    expectNear(
      blocks.breaks.rows.map(({ cells }) => cells[3].value),
      [19, -2],
      0.15,
    );
    const inLogs = blocks.grid.panels[0].values[1].slice(12).map((perCent) => Math.log1p(perCent / 100));
    inLogs.forEach((sum, t) => expect(Math.abs(sum - (19 - 2 * columns.x1[36 + t]))).toBeLessThan(0.6));
    expect(blocks.counterfactual.title).toBe('No counterfactuals');
  });

  test('facets come in pages, and may be kept to the units with breaks', async () => {
    const paged = await blocksOf({ ...full, display: { unitsPerPage: 5 } });
    expect([paged.overview, paged['overview-2']].map(({ panels }) => panels.length)).toEqual([5, 3]);
    expect((await blocksOf({ ...full, display: { onlyUnitsWithBreaks: true } })).overview.panels).toHaveLength(2);
  });
});

test('refuses a Ljung-Box lag as long as the sample', () =>
  expect(run({ ...job, saturation: { arch: { lag: 40 } } }, tableOf(plantedPanel(4, 10, 99).columns))).rejects.toThrow(
    /"saturation.arch.lag".*observations, 40/,
  ));
