import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readModel, writePcim } from '../../core/formats/model-file';
import { parsePcim } from '../../core/formats/modelflow/pcim';
import { cutOutData, scanColumns } from '../../core/formats/modelflow/pcim-columns';
import { readFrame } from '../../core/formats/modelflow/pcim-frame';
import { readTable } from '../../core/formats/read-table';
import { modelFromSource, withFrame, withTable } from '../../core/model/build';
import { applyEdit } from '../../core/model/edit';
import { compileModel } from '../../core/model/model';
import { withPeriods } from '../../core/model/revise-data';
import { lagsReadAsCalls } from '../../core/model/source/doubts';
import { levelsAfter, simulate } from '../scenario/toy';

const emptyData = (frequency) => ({
  timeline: { frequency, first: 24_240, length: 30 },
  columns: new Map([['P', new Float64Array(30).fill(1)]]),
});
const lagOf = (document) => compileModel(document.equations).maxLag;

describe.each([
  ['annual', 1],
  ['quarterly', 4],
  ['monthly', 12],
])('on %s data', (frequency, lag) => {
  const document = withFrame(modelFromSource('FRML A INFL = @PCY(P) $'), emptyData(frequency));

  test('@PCY looks back a year, in a text, an edit and a saved file', () => {
    const edited = applyEdit(document, { update: '@PCY(W) = INFL' }).document;
    const reopened = readModel(writePcim(edited), 'saved.pcim');
    expect([document, edited, reopened].map(lagOf)).toEqual([lag, lag, lag]);
    expect(reopened.equations).toContain(`W = W(-${lag})*`);
    expect(reopened.source).toContain('@PCY(P)');
  });

  test('PCY without @ looks back four periods', () =>
    expect(lagOf(withFrame(modelFromSource('INFL = PCY(P)'), emptyData(frequency)))).toBe(4));
});

test('@PCY follows periods that are typed in later', () =>
  expect(lagOf(withPeriods(modelFromSource('INFL = @PCY(P)'), '2020M01', '2022M12', false))).toBe(12));

test('columns that differ only in letter case never hide each other', async () => {
  const table = await readTable(Buffer.from('year,tax,TAX,base,BASE\n2030,0.2,15,7,7\n2031,0.2,15,8,8\n'), 'a.csv');
  expect(() => withTable(modelFromSource('R = tax*BASE'), table)).toThrow(/"tax" and "TAX"/);
  expect([...withTable(modelFromSource('R = BASE'), table).data.columns.keys()]).toEqual(['BASE']);
});

test('a lag that reads as a call is warned of', () => {
  expect(lagsReadAsCalls(() => 'EXP = 1.03*EXP(-1)', ['EXP'])).toEqual([expect.stringContaining('@LAG(EXP, 1)')]);
  expect(lagsReadAsCalls(() => 'Y = X*EXP(-1)', ['X', 'Y'])).toEqual([]);
});

test('a frame is read alike however its JSON is laid out', () => {
  const frame = { A: { '2020Q1': 1.5e-7, '2020Q2': null }, b: { '2020Q1': -0.1, '2020Q2': 0 } };
  const compact = JSON.stringify(frame);
  const reordered = compact.replace('"2020Q1":-0.1,"2020Q2":0', '"2020Q2":0.0,"2020Q1":-0.1');
  for (const text of [compact, reordered, compact.replace('null', 'NaN'), JSON.stringify(frame, null, 1)]) {
    expect(Object.fromEntries(readFrame(text, 'It').columns)).toEqual({
      A: Float64Array.of(1.5e-7, NaN),
      B: Float64Array.of(-0.1, 0),
    });
  }
  for (const text of [compact.slice(0, -1), compact.replace(',"2020Q2":0', ''), compact.replace('-0.1', '')]) {
    expect(() => readFrame(text, 'It')).toThrow(/damaged|ragged/);
  }
});

test('a frame’s decimals are read to the nearest float', () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const decimal = fc
    .tuple(
      fc.constantFrom('', '-'),
      fc.oneof(digits(1), digits(3), digits(18)),
      fc.oneof(digits(17), fc.stringMatching(/^[0-9]{15}$/)),
    )
    .map(([sign, whole, fraction]) => `${sign}${BigInt(whole)}.${fraction}`);
  const cells = [
    '-0.0',
    '9007199254740991.5',
    '9007199254740993.0',
    ...fc.sample(decimal, { seed: 1, numRuns: 10_000 }),
  ];
  const { columns } = scanColumns(`{"X":{${cells.map((cell, t) => `"${t}":${cell}`).join(',')}}}`);
  expect(columns.get('X')).toEqual(Float64Array.from(cells, Number));
});

test('data that are cut out of a file’s bytes are those that its JSON holds', () => {
  const lastdf = '{"X":{"2020":0.0,"2021":1.0},"Y":{"2020":0.0,"2021":2.0},"Z":{"2020":0.0,"2021":1.0}}';
  const file = { frml: 'FRML <> Y = X + Z $', lastdf, modelname: 'Économie' };
  const other = { lastdf: lastdf.replaceAll('1.0', '7.0') };
  const accented = { ...file, lastdf: lastdf.replace(/}$/, ',"É":{"2020":0.0,"2021":3.0}}') };
  expect(cutOutData(Buffer.from(JSON.stringify(file)))?.data.keys).toEqual(['2020', '2021']);
  for (const written of [file, { other, ...file }, { ...file, other }, accented]) {
    const json = JSON.stringify(written);
    expect(readModel(Buffer.from(json), 'a.pcim')).toEqual(parsePcim(json, 'a'));
  }
  expect([...readModel(Buffer.from(JSON.stringify(file)), 'a.pcim').data.columns.get('Y')]).toEqual([0, 2]);
});

test('a calculation warns of such a lag too, and may hold an implicit equation', async () => {
  const steps = [{ calculate: '<2021 2025> EXP = 2*EXP(-1)\nG: G*G = 16' }];
  const { warnings, G } = await levelsAfter('Y = EXP + G', { EXP: 1, G: 1 }, steps);
  expect(warnings).toEqual([expect.stringContaining('@LAG(EXP, 1)')]);
  expect(G.slice(0, 2)).toEqual([1, expect.closeTo(4, 10)]);
});

test('a network is drawn through an implicit equation', async () => {
  const { blocks } = await simulate(
    'P: D = S\nD = INCOME/P\nS = P',
    { INCOME: 4, P: 1 },
    {
      scenarios: [{ name: 'more', steps: [{ update: 'INCOME + 5' }] }],
      outputs: { around: { type: 'network', variable: 'P' } },
    },
  );
  expect(JSON.stringify(blocks.find(({ type }) => type === 'network'))).toMatch(/"D".*"S"|"S".*"D"/);
});
