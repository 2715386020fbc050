import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { withTable } from '../../core/model/build';
import { readModel, writePcim } from '../../core/formats/model-file';
import { compileModel } from '../../core/model/model';
import { reviseSource } from '../../core/model/revise';
import { sourceText } from '../../core/model/source/recover';
import { hasReferenceKit, reference } from '../support/paths';
import { distance, fixture, modelOn, openModel, solved } from './support';

const bytesOf = (value) => new TextEncoder().encode(typeof value === 'string' ? value : JSON.stringify(value));
const jsonOf = (bytes) => JSON.parse(gunzipSync(bytes).toString());
const csv = (text) => readTable(bytesOf(text), 'data.csv');
const smallest = {
  version: '1.00',
  frml: 'LIST A = B : C $ frml <> y = d(-1) $',
  lastdf: '{"d":{"1":1.5,"2":null}}',
  current_per: '{"0":2}',
  modelname: 'M',
  oldkwargs: {},
};

describe('reading', () => {
  test('a file that ModelFlow wrote', () => {
    const zedland = openModel(fixture('zedland.pcim'));
    expect(zedland).toMatchObject({ name: 'ZED', solver: { damping: 0.8 }, window: { start: 3, end: 23 } });
    expect([...zedland.keptSolutions.keys(), ...zedland.reports.keys()]).toEqual([
      'Stored baseline',
      'Higher taxes',
      'Overview',
    ]);
    expect(distance(solved(zedland).frame, zedland.data)).toBeLessThan(1e-5);
  });

  test('one with only the six keys, skipping text between statements', () => {
    const document = readModel(bytesOf(smallest), 'm.pcim');
    expect(solved(document).of('Y')).toEqual([0, 1.5]);
    expect(document.data.columns.get('D')[1]).toBeNaN();
  });

  test('text in the encodings of Windows', () => {
    const text = '£ Größe\r\nY = 1';
    for (const bytes of [Buffer.from(text, 'latin1'), Buffer.from(`\uFEFF${text}`, 'utf16le')])
      expect(readModel(bytes, 'a.frm').source).toBe(text);
  });

  test.each([
    [readFileSync(fixture('zedland.pcim')).subarray(0, 3000), /truncated/],
    [bytesOf('PK\x03\x04'), /archive is not a whole file/],
    [bytesOf('{"frml": "FRML'), /damaged or cut short/],
    [bytesOf({ ...smallest, frml: undefined }), /"frml"/],
    [gzipSync(bytesOf({ ...smallest, lastdf: undefined })), /"lastdf"/],
    [bytesOf({ ...smallest, lastdf: '{"A":{"1":1,"2":1},"B":{"1":1}}' }), /ragged: B/],
    [bytesOf({ ...smallest, lastdf: '{"A":{"1":1,"3":1}}' }), /lacks 2/],
    [bytesOf({ ...smallest, frml: 'FRML <> Y = 1 $ FRML <> Y = 2 $' }), /two equations for Y/],
    [bytesOf('year,gdp\n2020,1'), /line 1/],
    [bytesOf(''), /no equations/],
  ])('refusal %#', (bytes, message) => {
    expect(() => readModel(bytes, 'folder/bad.pcim')).toThrow(/^bad.pcim cannot be read as a model/);
    expect(() => readModel(bytes, 'folder/bad.pcim')).toThrow(message);
  });

  test.skipIf(!hasReferenceKit).each(['pak', 'bol', 'tur', 'frbusvar'])(
    '%s solves the same from the text that is offered for editing',
    (name) => {
      const document = openModel(reference(`data/public/${name}.pcim`));
      const { frame } = solved(document, { tolerance: 1e-9 });
      const retyped = reviseSource(document, sourceText(document)).document;
      expect(compileModel(retyped.equations).endogenous.toSorted()).toEqual(
        compileModel(document.equations).endogenous.toSorted(),
      );
      expect(distance(frame, solved(retyped, { tolerance: 1e-9 }).frame)).toBeLessThan(1e-6);
    },
  );
});

describe('data', () => {
  test('filled cells override, and new periods and columns are added', async () => {
    const document = { ...modelOn('Y = A', { A: [1, 2, 3] }), window: { start: 1, end: 2 } };
    const { data, window } = withTable(document, await csv('year,a,note\n2021,,x\n2019,9,y\n2022,7,z'));
    expect([data.timeline.first, [...data.columns.get('A')], window]).toEqual([
      2019,
      [9, 1, 2, 7],
      { start: 2, end: 3 },
    ]);
  });

  test('a heading that cannot stand in an equation gets a name, and describes it', async () => {
    const table = await csv('year,Real GDP (bn),Debt % of GDP,real gdp bn,Taxes\n2020,200,50,1,1\n2021,300,60,2,1');
    const document = withTable(modelOn('DEBT = REAL_GDP_BN*DEBT_PCT_OF_GDP/100 + REAL_GDP_BN_2', {}, 2), table);
    expect(solved(document).of('DEBT')).toEqual([101, 182]);
    expect(['REAL_GDP_BN', 'TAXES'].map((name) => document.descriptions.get(name))).toEqual(['Real GDP (bn)', 'Taxes']);
  });

  test.each([
    ['year,a\n2020,1\n2020,2', /two rows for 2020/],
    ['year,a\n2020,low\n2021,high', /column A .*text/],
    ['period,a\n2020Q1,1\n2020Q2,2', /annual, but these data are quarterly/],
    ['land,a\nDK,1\nSE,2', /periods/],
  ])('%j is refused', async (text, message) => {
    const table = await csv(text);
    expect(() => withTable(modelOn('Y = A', { A: 1 }), table)).toThrow(message);
  });
});

describe('writing', () => {
  test.each(['zedland.pcim', 'forward-quarterly.pcim'])('%s comes back whole', (name) => {
    const document = openModel(fixture(name));
    const more = {
      ...document,
      descriptions: new Map([['__PROTO__', 'Türkiye']]),
      keptSolutions: new Map([...document.keptSolutions, ['40', document.data], ['20', document.data]]),
      solver: { damping: 0.5, tolerance: 1e-9 },
      own: new Map([['scenarios', [1]]]),
      carried: new Map([...document.carried, ['later', { a: 1 }]]),
    };
    const back = readModel(writePcim(more), name);
    expect(back).toEqual(more);
    expect([...back.keptSolutions.keys()].slice(-2)).toEqual(['40', '20']);
  });

  test('monthly periods are written as ModelFlow reads them', async () => {
    const document = withTable(
      { ...modelOn('Y = A(-1)'), data: { timeline: { length: 0 } } },
      await csv('month,a\n2024M01,1.5\n2024M02,2'),
    );
    const file = jsonOf(writePcim(document));
    expect(JSON.parse(file.current_per)).toEqual({ 0: { freqstr: 'M', qyear: 2024, month: 2, day: 29 } });
    expect(JSON.parse(file.lastdf).A).toEqual({ '2024-01': 1.5, '2024-02': 2 });
  });

  test('names that ModelFlow cannot read get stand-ins, and are ours again on reading', () => {
    const bytes = writePcim(modelOn('<EXO> GAMMA = ÖL + GAMMA_', { ÖL: 1.5, GAMMA_: 2 }));
    expect(jsonOf(bytes).frml).toBe('FRML <EXO> GAMMA__ = (OL + GAMMA_)*(1 - GAMMA___D) + GAMMA___X*GAMMA___D $');
    expect(solved(readModel(bytes, 'a.pcim')).of('GAMMA')[0]).toBe(3.5);
  });

  test('what ModelFlow lacks is written out, to the same values', () => {
    const source =
      '# mine\nY = ASINH(A) + SINH(B) + (A > 0) + RECODE(B > 0, LOGIT(B/2 + 0.1), 0)\n<STOC> P = 1\n<EXO> Q = 2';
    const document = modelOn(source, { A: [-1e9, 3], B: [1, 0] });
    const { ceteris, ...file } = jsonOf(writePcim(document));
    expect(file.frml).not.toMatch(/SINH|LOGIT/);
    expect(file.frml).toMatch(/FLOAT\(A > 0\) \+ RECODE\(B > 0,[^]*<CALC_ADD_FACTOR> Q_A/);
    expect(distance(solved(document).frame, solved(readModel(bytesOf(file), 'a.pcim')).frame)).toBeLessThan(1e-14);
    expect(readModel(bytesOf({ ...file, ceteris }), 'a.pcim').source).toBe(source);
    // Once another program has changed the equations, our copy of them no longer counts.
    expect(readModel(bytesOf({ ...file, ceteris, frml: 'FRML <> Y = A $' }), 'a.pcim')).not.toHaveProperty('source');
  });
});
