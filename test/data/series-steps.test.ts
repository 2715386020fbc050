import { describe, expect, it } from 'vitest';
import { applyStep } from '../../core/data/steps/step';
import { structureOf } from '../../core/data/structure';
import { modelFromSource, withTable } from '../../core/model/build';
import { factsOf } from '../../core/model/facts/facts';
import { testEngine } from '../support/engine';
import { cells, csv } from './support';

const table = (text) => csv(`${text.replaceAll(' / ', '\n')}\n`);
const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 8)));
const conversion = { within: [], method: 'mean', except: [] };

describe('days', () => {
  /** Working days from 15 January 2024 to the end of April. `late` has its last value on 10 April. */
  const days = Array.from({ length: 107 }, (_, i) => new Date(Date.UTC(2024, 0, 15 + i))).filter(
    (day) => day.getUTCDay() % 6,
  );
  const dates = days.map((day) => day.toISOString().slice(0, 10));
  const rows = dates.map((date, i) => [
    date,
    date === '2024-03-29' ? 'ND' : days[i].getUTCMonth(),
    1,
    date > '2024-04-10' ? '' : days[i].getUTCDate(),
  ]);
  const text = `date,rate,deals,late / ${rows.join(' / ')}`;

  it('become whole months only, and a mean passes over holidays', async () => {
    const daily = await table(text);
    const except = [
      ['deals', 'sum'],
      ['late', 'last'],
    ];
    const months = applyStep(daily, {
      type: 'frequency',
      to: 'monthly',
      time: structureOf(daily).time,
      ...conversion,
      except,
    });
    expect(cells(months)).toEqual({
      date: ['2024M02', '2024M03', '2024M04'],
      rate: [1, 2, 3],
      deals: [21, 21, 22],
      late: [29, 29, null],
    });
    expect(months.warnings).toEqual(['Left out 1 incomplete period, in 2024M01.']);
  });

  it('may be weeks, written as numbers and newest first', async () => {
    const weeks = await table('t,x / 20240308,9 / 20240301,9 / 20240223,4 / 20240216,3 / 20240209,2 / 20240202,1');
    expect(cells(applyStep(weeks, { type: 'frequency', to: 'monthly', time: 't', ...conversion }))).toEqual({
      t: ['2024M02'],
      x: [2.5],
    });
  });
});

it('divides years into quarters, and follows an indicator beyond the last year', async () => {
  const guide = await table(
    `q,z / ${[1, 2, 3, 4, 2, 4, 6, 8, 5].map((z, t) => `${2020 + (t >> 2)}Q${(t % 4) + 1},${z}`).join(' / ')}`,
  );
  const indicators = { with: 7, time: 'q', method: 'denton', pairs: [['gdp', 'z']] };
  const step = {
    type: 'disaggregate',
    to: 'quarterly',
    time: 'year',
    ...conversion,
    except: [['gdp', 'sum']],
    indicators,
  };
  const divide = async (text) => applyStep(await table(text), step, new Map([[7, { name: 'Guide', table: guide }]]));
  expect(cells(await divide('year,gdp,rate / 2020,100,3 / 2021,200,3'))).toMatchObject({
    gdp: near([10, 20, 30, 40, 20, 40, 60, 80, 50]),
    rate: near([3, 3, 3, 3, 3, 3, 3, 3, null]),
  });
  await expect(divide('year,gdp / 2021,1 / 2022,2')).rejects.toThrow('no value in 2022Q2');
});

it('finds each unit’s own trend, whatever the order of the rows', async () => {
  const rows = [2003, 2001, 2002, 2004].flatMap((year) => [`A,${year},${2 ** (year - 2000)}`, `B,${year},7`]);
  const step = { type: 'trend', column: 'x', inLogs: true, time: 'year', unit: 'land' };
  const { x, x_trend, x_cycle } = cells(applyStep(await table(`land,year,x / ${rows.join(' / ')}`), step));
  expect([x_trend, x_cycle]).toEqual([near(x), near(x.map(() => 0))]);
});

it('adds a long table’s new series as rows', async () => {
  const long = await table('geo,series,year,value / AT,gdp,2020,10 / AT,gdp,2021,12 / AT,pop,2020,2 / AT,pop,2021,3');
  const step = {
    type: 'derive',
    name: 'perHead',
    formula: 'gdp / pop',
    time: 'year',
    series: 'series',
    values: 'value',
  };
  const { geo, series, year, value } = cells(applyStep(long, step));
  expect([geo, series, year, value].map((column) => column.slice(4))).toEqual([
    ['AT', 'AT'],
    ['perHead', 'perHead'],
    [2020, 2021],
    [5, 4],
  ]);
});

it('hands a data set’s facts to a model, unless the model has its own', async () => {
  const stating = async (kind) =>
    applyStep(await table('year,x / 2020,1 / 2021,2'), {
      type: 'facts',
      variables: [{ name: 'x', kind, unit: 'euros' }],
    });
  const model = withTable(modelFromSource('Y = X'), await stating('debt'));
  expect(factsOf(model).variable('X')).toMatchObject({ kind: 'debt', unit: 'euros', guessed: false });
  expect(factsOf(withTable(model, await stating('flow'))).variable('X').kind).toBe('debt');
});

it('a chart in a report follows newer data, and facts put nothing out of date', async () => {
  const { api, project } = await testEngine();
  async function bring(text, into?) {
    const upload = await api.data.upload({ file: { name: 'a.csv', bytes: Buffer.from(text) } });
    return api.data.import({ upload, settings: { options: {}, roles: {} }, name: 'A', into });
  }
  const id = await bring('year,a,b\n2020,2,5\n2021,3,10\n');
  const { blocks } = await api.data.explore({ id, asked: { variables: ['a', 'b'], scale: 'rebased' } });
  const { report, follows } = await api.reports.add({ block: blocks[0], from: id });
  const { fingerprint } = project.item(id);
  await api.data.addStep({ id, step: { type: 'facts', variables: [{ name: 'a', kind: 'stock' }] } });
  expect([follows, project.item(id).fingerprint]).toEqual([true, fingerprint]);
  await bring('year,a,b\n2020,2,5\n2021,3,10\n2022,2.469,5\n', id);
  const [{ bytes }] = await api.items.export({ id: report, fileName: 'out.csv' });
  expect(Buffer.from(bytes).toString()).toMatch(/2022,123\.4\d*,100/);
});
