import { describe, expect, test } from 'vitest';
import { continued } from '../../core/model/continued';
import { usualForecast, withForecast } from '../../core/model/forecast';
import { withHistoryRenewed, withImpliedHistory, withoutHistory } from '../../core/model/history';
import { withPeriods, withValues } from '../../core/model/revise-data';
import { modelOn, solved } from './support';

const series = (document, name) => [...document.data.columns.get(name)];
const near = (values) => values.map((value) => expect.closeTo(value, 9));

describe('periods and values', () => {
  const document = { ...modelOn('Y = 2*G', { G: [30, 32, 34, 36], Y: 1 }), window: { start: 0, end: 3 } };
  const longer = withPeriods(document, '2021', '2025', true);
  const typed = (more) => series(withValues(longer, { name: 'G', start: '2023', end: '2025', ...more }), 'G');

  test('new periods carry only what the model takes as given, and the window keeps what is left of it', () => {
    expect(series(longer, 'G')).toEqual([32, 34, 36, 36, 36]);
    expect(series(longer, 'Y')).toEqual([1, 1, 1, NaN, NaN]);
    expect(longer.window).toEqual({ start: 0, end: 2 });
    expect(() => withPeriods(document, '2021Q1', '2025Q4', true)).toThrow(/must be annual/);
    expect(() => withPeriods(document, '2021', '99999', true)).toThrow(/at most 5000/);
  });

  test('a path is typed as a start and its growth, as growth alone, or cell by cell', () => {
    expect(typed({ values: [10], growth: 100 })).toEqual([32, 34, 10, 20, 40]);
    expect(typed({ values: [], growth: 100 })).toEqual([32, 34, 68, 136, 272]);
    expect(typed({ values: [1, null, 3], end: '2021' })).toEqual([32, 34, 1, NaN, 3]);
    expect(() => typed({ values: [1, 2, 3, 4] })).toThrow(/4 values.*room for 3/);
    expect(() => typed({ values: [], start: '2021' })).toThrow(/no value just before 2021/);
  });
});

describe('a forecast', () => {
  const document = modelOn('<STOC> Y = 0.5*Y(-1) + G + 0*T*R', {
    Y: [2, 2, 2, 2, 4, NaN],
    Y_A: [1, 1, 1, 1, 1, 3],
    G: [1, 2, 4, 8, NaN, NaN],
    T: [2020, 2021, 2022, 2023, 2024, 2025],
    R: [1, -1, 1, 2, 3, 4],
  });
  const span = { start: '2025', end: '2027' };

  test('starts after history, unless the data hold a forecast already', () => {
    expect(usualForecast(document, 2026)).toEqual({ start: '2025', end: '2034' });
    expect(usualForecast({ ...document, window: { start: 2, end: 4 } }, 2021).start).toBe('2022');
  });

  test('fills ragged ends, counts a trend on, and leaves history as it is', () => {
    const held = withForecast(document, { ...span, exogenous: 'hold' });
    expect(series(held, 'T').at(-1)).toBe(2027);
    expect(solved(held).of('Y')).toEqual([2, 2, 2, 2, 4, 2 + 8 + 3, 6.5 + 8, 7.25 + 8]);
  });

  test('can keep growth, where a series has one, and the add factors', () => {
    const grown = withForecast(document, { ...span, exogenous: 'grow', holdAddFactors: true });
    expect(series(grown, 'G')).toEqual(near([1, 2, 4, 8, 16, 32, 64, 128]));
    expect([series(grown, 'R').at(-1), series(grown, 'Y_A').at(-1)]).toEqual([4, 3]);
  });

  test('by kind, lets an amount grow and holds a rate', () => {
    const model = modelOn('Y = SPENDING + TAX_RATE', { Y: [0, 0], SPENDING: [100, 110], TAX_RATE: [10, 11] });
    const longer = withForecast(model, { start: '2022', end: '2022', exogenous: 'byKind' });
    expect([series(longer, 'SPENDING').at(-1), series(longer, 'TAX_RATE').at(-1)]).toEqual(near([121, 11]));
  });

  test('made again, assumes anew what the last one assumed, and keeps what was typed since', () => {
    const held = withForecast(document, { ...span, exogenous: 'hold' });
    const typed = withValues(held, { name: 'R', start: '2026', end: '2026', values: [-7] });
    const grown = withForecast(typed, { ...span, exogenous: 'grow' });
    expect(series(grown, 'G').slice(-3)).toEqual(near([32, 64, 128]));
    expect(series(grown, 'R').slice(-3)).toEqual([4, -7, -7]);
  });

  test('gives a lead its terminal value', () => {
    const forward = withForecast(modelOn('Y = 0.5*Y(+1) + G', { Y: [8, 8], G: 1 }), { start: '2022', end: '2023' });
    expect(solved(forward).of('Y')).toEqual(near([8, 8, 3.5, 5, 8]));
  });

  test('is refused where the lags have no room', () => {
    expect(() => withForecast(document, { start: '2020', end: '2030' })).toThrow(/earliest possible start is 2021/);
    expect(() => withForecast(document, { start: '2030', end: '2025' })).toThrow(/2025 is before 2030/);
  });
});

test.each([
  ['a broken trend counts on', [0, 0, 0, 1, 2, 3, 4], [5, 6, 7]],
  ['an impulse in the last period ends', [0, 0, 0, 0, 1], [0, 0, 0]],
  ['a step stays', [0, 0, 0, 1, 1], [1, 1, 1]],
  ['seasons recur', [0, 1, 0, 0, 0, 1, 0, 0], [0, 1, 0]],
])('%s', (_, history, next) =>
  expect([...continued(Float64Array.from([...history, NaN, NaN, NaN]), 4, 5)]).toEqual([...history, ...next]),
);

test('the history of an identity is worked out, and that of a stock is asked for', () => {
  const source = 'DLOG(C) = DLOG(INCOME)\nINCOME = Y - TAX\nTAX = Y/4\nY = C + G\nK = K(-1) + G';
  const document = modelOn(source, { C: [6, 9], Y: [8, 12], G: [2, 3] });
  expect(withoutHistory(document)).toEqual(['INCOME', 'K']);
  const filled = withImpliedHistory(document);
  expect([series(filled, 'INCOME'), withoutHistory(filled)]).toEqual([[6, 9], ['K']]);
  expect(() => withImpliedHistory(modelOn('K = K(-1) + G', { G: 1 }))).toThrow(/do not determine K/);

  const typed = (name) => withHistoryRenewed(withValues(filled, { name, start: '2021', end: '2021', values: [16] }));
  expect([series(typed('Y'), 'INCOME'), series(typed('INCOME'), 'INCOME')]).toEqual([
    [6, 12],
    [6, 16],
  ]);
});
