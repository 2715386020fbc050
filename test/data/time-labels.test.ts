import { describe, expect, it } from 'vitest';
import { applyFilter } from '../../core/data/filter';
import { indexSeries, unevenSpacing } from '../../core/data/panel-index';
import { indexOfPeriod, periodsOf } from '../../core/data/period';
import { prepareTable } from '../../core/data/prepare';
import { firstGap } from '../../core/data/time-scale';
import { readFrame, writeFrame } from '../../core/formats/modelflow/pcim-frame';
import { modelFromSource, withTable } from '../../core/model/build';
import { withPeriods } from '../../core/model/revise-data';
import { fiscalYearWarnings } from '../../core/model/wide-table';
import { cells, csv } from './support';

const dated = (labels) => csv(`t,x\n${labels.map((label, i) => `${label},${i + 1}`).join('\n')}\n`);

it.each([
  ['H2 2011', 'H1 2012', 'H2 2012'],
  ['2H11', '1H12', '2H12'],
  ['S2 2011', 'S1 2012', 'S2 2012'],
  ['4Q20', '1Q21', '2Q21'],
  ['FY99', 'FY00', 'FY01'],
  ['W52 2020', 'W1 2021', 'W2 2021'],
  ['wave 9', 'wave 10', 'wave 11'],
  ['March', 'April', 'May'],
])('%s comes before %s', async (...labels) => {
  const table = prepareTable(await dated([labels[1], labels[2], labels[0]]), { time: 't' });
  const { periods } = indexSeries(table, 't');
  expect([periods, unevenSpacing(periods), table.warnings.join()]).toEqual([
    labels,
    [],
    expect.not.stringContaining('alphabetical'),
  ]);
});

it('warns of labels whose order it cannot know', async () => {
  const { warnings } = prepareTable(await dated(['2011 Spring', '2011 Autumn', '2012 Spring']), { time: 't' });
  expect(warnings).toEqual([expect.stringContaining('"2011 Spring" follows "2011 Autumn"')]);
});

it.each([
  [['2006/07', '2007/08', '2010/11'], '2008/09'],
  [['2008-09', '2009-10', '2011-12'], '2010-11'],
  [['H1 2011', 'H2 2011', 'H2 2012'], 'H1 2012'],
  [['2000', '2005', '2015'], '2010'],
  [['2024-03-07', '2024-03-08', '2024-03-11'], undefined],
])('finds the gap in %s', (labels, period) => expect(firstGap(labels)?.period).toBe(period));

it('filters half-years by time, and by their year', async () => {
  const table = await dated(['H1 2011', 'H2 2011', 'H1 2012', 'H2 2012']);
  expect(cells(applyFilter(table, [{ column: 't', min: 'H2 2011', max: '2012H1' }])).x).toEqual([2, 3]);
  expect(cells(applyFilter(table, [{ column: 't', min: 2012 }])).x).toEqual([3, 4]);
});

describe('a model', () => {
  const on = async (labels) => withTable(modelFromSource('Y = X(-1)'), await dated(labels));

  it('counts a fiscal year as the year in which it ends, and says so', async () => {
    const labels = ['2008-09', '2009-10', '2010-11 (BE)'];
    const { timeline } = (await on(labels)).data;
    expect([periodsOf(timeline), indexOfPeriod(timeline, '2009-10')]).toEqual([['2009', '2010', '2011'], 1]);
    expect(fiscalYearWarnings(await dated(labels))).toEqual([
      expect.stringContaining('read as data: "2010-11 (BE)"'),
      expect.stringContaining('"2008-09" is 2009'),
    ]);
  });

  it('keeps steps of five years through newer data, longer periods and its file', async () => {
    const first = await on([2030, 2035, 2040]);
    const { data } = withPeriods(withTable(first, await dated([2025])), '2025', '2050', true);
    expect([periodsOf(data.timeline).join(), [...data.columns.get('X')]]).toEqual([
      '2025,2030,2035,2040,2045,2050',
      [1, 1, 2, 3, 3, 3],
    ]);
    expect(readFrame(writeFrame(data), 'The file').timeline).toEqual(data.timeline);
    expect(() => indexOfPeriod(data.timeline, '2032')).toThrow('Choose 2030 or 2035');
    await expect(async () => withTable(first, await dated([2030, 2031]))).rejects.toThrow('no place for 2031');
  });

  it('stays annual when every fifth year is laid over it', async () => {
    const { data } = withTable(await on([2030, 2031]), await dated([2030, 2032, 2034]));
    expect([...data.columns.get('X')]).toEqual([1, 2, 2, NaN, 3]);
  });
});
