import { expect, it } from 'vitest';
import { series } from '../../../core/estimation/series/kind';
import { csv } from '../../data/support';

const quarters = Array.from(
  { length: 24 },
  (_, t) => `${2000 + (t >> 2)}Q${(t % 4) + 1},${100 + t + 9 * Math.sin(t * t)},${t === 9 ? '' : t - 3}`,
);
const files = { quarters: `q,gdp,holed\n${quarters.join('\n')}\n`, years: 'year,c\n2001,40\n2002,44\n2003,50\n' };

async function run(data, request) {
  const job = series.schema.parse({ kind: 'series', data, outputs: { one: request } });
  const result = await series.run(job, await series.load(job, { table: (name) => csv(files[name]) }), {
    progress() {},
  });
  return { ...result.outputs.one, blocks: series.present(result, job) };
}

it('lets lags reach before its start, and trims what is missing at the ends', async () => {
  expect((await run('quarters', { type: 'hp', series: 'DLOG(gdp)', start: '2001Q1' })).sample).toEqual({
    start: '2001Q1',
    end: '2005Q4',
  });
  expect(await run('quarters', { type: 'hp', series: '@PCY(gdp)' })).toMatchObject({
    lambda: 1600,
    sample: { start: '2001Q1' },
  });
});

it.each([
  { type: 'adf', series: 'gdp' },
  { type: 'kpss', series: 'gdp' },
  { type: 'correlogram', series: 'gdp' },
  { type: 'cointegration', series: ['gdp', 'gdp(-1)'], lags: 1 },
])('says the verdict of $type in words', async (request) => {
  const [verdict] = (await run('quarters', request)).blocks;
  expect(verdict.paragraphs[0].runs[0].text).toMatch(/gdp.*\(p.[<>=]/);
});

it('divides years over all the periods of their indicator', async () => {
  const { values } = await run('years', {
    type: 'disaggregate',
    series: 'c',
    indicatorData: 'quarters',
    indicators: ['gdp'],
  });
  expect([Object.keys(values).length, [1, 2, 3, 4].reduce((sum, q) => sum + values[`2002Q${q}`], 0)]).toEqual([
    24,
    expect.closeTo(44, 9),
  ]);
});

it.each([
  ['quarters', { type: 'hp', series: 'holed' }, /"one": holed is missing in 2002Q2/],
  ['quarters', { type: 'hp', series: 'LOG(holed)', end: '2001Q4' }, /In 2000Q1 .* logarithm of -3/],
  ['quarters', { type: 'adf', series: 'gpd' }, /GPD is not in the data/],
  ['years', { type: 'seasonal', series: 'c' }, /annual/],
  ['years', { type: 'disaggregate', series: 'c' }, /"frequency"/],
  [
    'years',
    { type: 'disaggregate', series: 'c', indicatorData: 'quarters', indicators: ['gdp(-6)'] },
    /must cover c.*2001Q1/,
  ],
])('refuses on %s %j', (data, request, message) => expect(run(data, request)).rejects.toThrow(message));
