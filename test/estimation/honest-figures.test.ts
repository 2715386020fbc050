import { describe, expect, test } from 'vitest';
import { latexFragment } from '../../core/export/write/latex';
import { summariesOf } from '../../core/features/estimates/settings';
import { equationsTable } from '../../core/features/estimates/side-by-side';
import { checkJob } from '../../core/features/kinds';
import { singleThreadContext } from '../../core/job/context';
import { tableOf } from '../support/tables';
import { estimate as estimateEquation, someData } from './equation/support';
import { dynamicRows, estimate, factorRows } from './panel-support';

describe.each(['factor-panel', 'smooth-factor-panel'])('the slopes of a %s', (kind) => {
  const rows = factorRows({ units: 25, periods: 20, smooth: true, shared: 1 });
  const slopes = (ofY, ofX) => {
    const scaled = rows.map((row) => ({ ...row, y: row.y * ofY, x1: row.x1 * ofX }));
    const { coefficients } = estimate({ kind, formula: 'y ~ x1 + x2', effects: 'individual', factors: 2 }, scaled);
    return [(coefficients.x1.estimate * ofX) / ofY, coefficients.x2.estimate / ofY];
  };

  test.each([
    [1, 1e7],
    [1, 1e-7],
    [1e-6, 1],
    [1e9, 1e3],
  ])('do not depend on the units: y times %d, x times %d', (ofY, ofX) => {
    const near = (others, digits) => others.map((slope) => expect.closeTo(slope, digits));
    expect(slopes(ofY, ofX)).toEqual(near(slopes(ofY, ofX * 37), 9));
    // In ordinary units the peer's start is kept, and its search for the smoothing stops early.
    expect(slopes(ofY, ofX)).toEqual(near(slopes(1, 1), kind === 'factor-panel' ? 4 : 1));
  });
});

test('a lag across periods that a filter removed is warned of', () => {
  const job = { kind: 'panel-breaks', formula: 'y ~ lag(x1)', filter: [{ column: 'time', notIn: [4] }] };
  expect(estimate(job, dynamicRows({ units: 5, waves: 8 })).warnings.join(' ')).toMatch(/5 is taken to follow 3/);
});

describe('estimates side by side', () => {
  const rows = dynamicRows({ units: 12, waves: 8 });
  function column(label, options) {
    const job = { data: 'rows', index: ['unit', 'time'], formula: 'y ~ x1 + x2', ...options };
    const result = estimate(job, rows);
    return { result, label, ...summariesOf(result, job)[0] };
  }
  const columns = [
    column('Clustered', { kind: 'panel-breaks', robust: { cluster: 'unit' } }),
    column('Dynamic', { kind: 'dynamic-panel' }),
    column('Random', { kind: 'panel', estimator: 'random' }),
  ];
  const rowOf = (table, label, below = 0) =>
    table.rows[table.rows.findIndex(({ cells }) => cells[0] === label) + below].cells.slice(1);
  const words = (table, label) => rowOf(table, label).map(({ value }) => value);

  test('show the errors that were asked for, and take their stars from them', () => {
    const [clustered] = columns;
    const level = Math.sqrt(clustered.result.robust.x2.pValue * clustered.result.coefficients.x2.pValue);
    const table = equationsTable(columns, { showBreaks: true, starLevels: [level] });
    expect(rowOf(table, 'x2', 1)[0].value).toBe(clustered.result.robust.x2.stdError);
    expect(rowOf(table, 'x2')[0].suffix).toBe(clustered.result.robust.x2.pValue < level ? '*' : '');
  });

  test('always say the method, the effects and the errors', () => {
    const table = equationsTable(columns);
    expect(words(table, 'In brackets')).toEqual([
      'Standard errors: Clustered by unit',
      'Posterior standard deviations',
      'Ordinary standard errors',
    ]);
    expect(words(table, 'Fixed effects')).toEqual(['Unit and period', 'Unit', 'None']);
    expect(words(equationsTable(columns.slice(2)), 'Method')).toEqual(['Random effects']);
  });

  test('take the user’s labels, decimals and stars, and become a LaTeX fragment', () => {
    const labels = { x1: 'R&D', x2: 'R&D', Dynamic: '(2)', y: 'Output' };
    const table = equationsTable(columns, {
      showBreaks: true,
      title: 'Costs',
      labels,
      decimals: 1,
      starLevels: [0.01, 0.1],
    });
    expect(table.rows.filter(({ cells }) => cells[0] === 'R&D').map(({ cells }) => cells[1].decimals)).toEqual([1, 1]);
    expect(table.columns[2]).toEqual({ label: '(2)', group: 'Output' });
    expect(table.foot.replaceAll('\u00a0', ' ')).toBe('** p < 0.01, * p < 0.1.');
    expect(latexFragment(table)).toMatch(
      /\\caption\{Costs\}\n\\begin\{tabular\}.*\nR\\&D & 0\.\d\\rlap.*\\end\{table\}\n$/s,
    );
  });
});

describe('a selection', () => {
  const data = someData();
  function select(options) {
    const { kind, job } = checkJob({
      kind: 'selection',
      data: 'rows',
      time: 'year',
      formula: 'Y ~ lag(X)',
      ...options,
    });
    const table = tableOf({ year: data.Y.map((_, t) => 1981 + t), ...data });
    const result = kind.run(job, table, singleThreadContext());
    return { ...result, blocks: kind.present(result, job), model: kind.toModel(job, table, result).model };
  }
  const plain = (dates) => estimateEquation({ equation: 'Y = a + b*X(-1)', coefficients: ['a', 'b'], ...dates }, data);

  test('shows the maximised log-likelihood first, and says what the other is', () => {
    const { blocks, logLikelihood } = select({});
    expect(blocks[0].figures.slice(3)).toMatchObject([
      { label: 'Log-likelihood', value: expect.closeTo(plain().logLikelihood, 9) },
      { value: logLikelihood, note: expect.stringContaining('gets') },
    ]);
  });

  test('has sample dates that lags reach before, and its model keeps the later data', () => {
    const dates = { start: '1990', end: '2009' };
    const { sample, coefficients, model, warnings } = select(dates);
    expect([sample, warnings]).toEqual([dates, []]);
    expect(coefficients['lag(X)'].estimate).toBeCloseTo(plain(dates).coefficients.b.estimate, 12);
    expect([...model.data.columns.get('X')]).toEqual(data.X);
    expect(select({ start: '1981' }).warnings).toEqual([expect.stringMatching(/starts in 1982, not 1981/)]);
  });
});
