import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { modelWriterFor, readModel } from '../../core/formats/model-file';
import { modelFromText, readAgain, withModelData } from '../../core/formats/model-text';
import { readTable } from '../../core/formats/read-table';
import { run } from '../../core/index';
import { modelFromSource } from '../../core/model/build';
import { fitOf, specificationOf } from '../../core/model/estimated';
import { compileModel } from '../../core/model/model';
import { fixture, openModel } from '../model/support';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { frameOf } from '../support/tables';
import { baselineOf, unreadOf } from './support';
import { island, wf1, wf2 } from './workfiles';

async function outputsOf(bytes, outputs, more = {}) {
  const model = path.join(scratchFolder(), 'island.wf1');
  writeFileSync(model, bytes);
  const result = await run({ kind: 'simulation', model, outputs, ...more });
  return { ...result.outputs, warnings: result.warnings };
}

const quarters = { name: 'Quarters', frequency: 'Q', year: 6, part: 4, series: { X: [1, NaN, 3] } };
const y0 = island().series.Y_0;

describe.each([
  ['.wf1', wf1],
  ['.wf2', wf2],
  ['.wf2 in gzip', (...pages) => gzipSync(wf2(...pages))],
])('%s', (_, write) => {
  const open = (page, choice) => readModel(write(quarters, page), 'island.wf1', choice);

  test('gives its model, data, descriptions, groups and estimated equations', () => {
    const document = open(island());
    expect(document).toMatchObject({ name: 'island', window: { start: 1, end: 5 } });
    expect([document.descriptions.get('G'), document.groups.get('DEMAND')]).toEqual([
      'Dépenses publiques',
      'CONS INV G',
    ]);
    expect(document.eviews.get('INV')).toBe('inv = b(2) * y(-1) + k');
    expect(specificationOf(document, 'CONS')).toMatchObject({
      coefficients: { 'C(1)': 10, 'C(2)': 0.6 },
      start: '2000',
      end: '2020',
    });
    expect(fitOf(document, 'CONS').covariance).toEqual([
      [4, -0.01],
      [-0.01, 0.0001],
    ]);
    expect([...compileModel(document.equations).fixable]).toEqual(['CONS', 'INV']);
    expect(baselineOf(document)('Y')).toEqual(y0.map((value) => expect.closeTo(value, 9)));
    expect([...document.keptSolutions.keys()]).toEqual(['EViews', 'Spending']);
    expect(document.own.get('scenarios')[0].steps).toEqual([{ update: '<2022 2023> G = 27 28' }]);
  });

  test('is data too, page by page', async () => {
    const bytes = write(quarters, island());
    expect(await readTable(bytes, 'a.wf1')).toMatchObject({
      columns: [
        { type: 'period', values: ['6Q4', '7Q1', '7Q2'] },
        { name: 'X', values: Float64Array.of(1, NaN, 3) },
      ],
      warnings: [expect.stringMatching(/Read the page/)],
    });
    const second = await readTable(bytes, 'a.wf1', { sheet: '2' });
    expect(second.columns.map(({ name }) => name)).not.toContain('RESID');
    await expect(readTable(bytes, 'a.wf1', { sheet: '3' })).rejects.toThrow(/a.wf1 .* no page "3"/);
  });

  test('beside a text it gives the scalars, coefficients and links', async () => {
    const table = await readTable(write(island()), 'a.wf1');
    const text = modelFromText(':EQ_C\n:SYS\n@IDENTITY y = cons + inv + g\n@ADD cons cons_a\nz = eq_c.@coefs(2)');
    expect(unreadOf(text)).toHaveLength(3);
    const of = baselineOf(withModelData(text, table));
    expect([of('Y')[5], of('Z')[5]]).toEqual([expect.closeTo(y0[5], 9), 0.6]);
    expect(baselineOf(withModelData(modelFromText('z = b(1)*k'), table))('Z')[0]).toBe(36);
  });

  test('is refused with its cause', () => {
    const whole = write(island());
    for (const share of [0.02, 0.3, 0.6, 0.95])
      expect(() => readModel(whole.subarray(0, whole.length * share), 'part.wf1')).toThrow(/part.wf1 .*cut off/);
    expect(() => open(island({ frequency: 'W' }))).toThrow(/undated, or has another frequency/);
    expect(() => open(island({ series: { CROSSID: [1, 1, 1, 2, 2, 2] } }))).toThrow(/panel/);
    expect(() => open(island({ models: [] }), { sheet: '2' })).toThrow(
      /no model on that page, only 12 series and 2 equations/,
    );
    expect(() => open(island(), { modelName: 'other' })).toThrow(/no model "other". It has MAIN/);
    expect(unreadOf(open(island({ model: { text: ':DEMAND\ny = g' } })))).toEqual([
      expect.stringMatching(/^1 .*no equation or system DEMAND/),
    ]);
  });
});

test('another layout, a compressed series and absurd counts are refused before anything is allocated', () => {
  const changed = (change) => () => {
    const bytes = Buffer.from(wf1(island()));
    change(bytes);
    return readModel(bytes, 'a.wf1');
  };
  expect(changed((bytes) => bytes.write('EViews File V01\0'))).toThrow(/"EViews File V01".*\.wf2/);
  expect(changed((bytes) => bytes.writeUInt16LE(10, 222 + 4))).toThrow(/series G is compressed or single precision/);
  expect(changed((bytes) => bytes.writeInt32LE(2 ** 31 - 1, 114))).toThrow(/cut off/);
  expect(changed((bytes) => bytes.writeInt32LE(2 ** 31 - 1, 140))).toThrow(/limit/);
  const circle = Buffer.from(wf1(quarters, quarters));
  circle.writeUInt32LE(circle.readUInt32LE(144), circle.readUInt32LE(144) + 144);
  expect(() => readModel(circle, 'a.wf1')).toThrow(/overlap/);
  expect(() => readModel(Buffer.from(`{"_pages":${'['.repeat(1e5)}`), 'a.wf2')).toThrow(/more than can be read/);
});

describe('the agreement with the stored solution', () => {
  test('holds for the baseline, and for a scenario that is solved anew from its override', async () => {
    const { base, again, apart } = await outputsOf(wf1(island()), {
      base: { type: 'agreement' },
      again: { type: 'agreement', against: 'Spending' },
      apart: { type: 'agreement', against: 'Spending', scenario: 'baseline' },
    });
    expect([base, again, apart].map(({ agreeing }) => agreeing)).toEqual([3, 3, 0]);
    expect(apart.gaps.find(({ variable }) => variable === 'INV').from).toBe('2023');
  });

  test('names the equation that has changed since, among those that follow it', async () => {
    const { check, warnings } = await outputsOf(wf2(island({ scalars: { K: 5 }, model: { dynamic: false } })), {
      check: { type: 'agreement' },
    });
    expect(check).toMatchObject({ variables: 3, agreeing: 0, causes: [{ variable: 'INV', from: '2021' }] });
    expect(warnings).toEqual([expect.stringContaining('static')]);
  });

  test('the Baseline’s own exclude applies to the data, and not to the other scenarios', async () => {
    const series = { INV: [15, 16, 16, 16, 16, 16] };
    const scenarios = [
      ['Baseline', '_0', '', 'INV'],
      ['Spending', '_1', 'G'],
      ['Cleared', '_9', 'G'],
    ];
    const { inv, again, warnings } = await outputsOf(wf1(island({ series, model: { scenarios } })), {
      inv: { type: 'table', variables: 'INV', datatype: 'level' },
      again: { type: 'agreement', against: 'Spending' },
    });
    expect([inv.INV['2025'], again.agreeing]).toEqual([16, 3]);
    expect(warnings).toEqual([expect.stringMatching(/“Cleared” has no stored solution/)]);
  });

  test('takes in an equation that was mended after the import', () => {
    const { text } = island().models[0];
    const document = readModel(wf1(island({ model: { text: text.replace('y(-1)', '@last(y)') } })), 'a.wf1');
    const mended = readAgain(document, { text });
    expect([...mended.keptSolutions.get('EViews').columns.get('INV')]).toEqual(island().series.INV_0);
    expect(baselineOf(mended)('Y')[5]).toBeCloseTo(y0[5], 9);
  });

  test('is refused without one', async () => {
    await expect(
      outputsOf(wf1(island({ model: { scenarios: [] } })), { check: { type: 'agreement' } }),
    ).rejects.toThrow(/no stored solution/);
  });
});

describe('Export for EViews', () => {
  async function thereAndBack(document, renamed = {}) {
    const [text, workbook] = await modelWriterFor('a.txt').write(document, 'a.txt');
    const back = withModelData(readModel(text.bytes, text.name), await readTable(workbook.bytes, workbook.name));
    const [before, after] = [document, back].map(baselineOf);
    const from = back.window.start;
    for (const name of compileModel(document.equations).endogenous) {
      const gaps = before(name).map(
        (value, t) => Math.abs(after(renamed[name] ?? name)[t] - value) / (1 + Math.abs(value)),
      );
      expect(Math.max(...gaps.slice(from, back.window.end + 1)), name).toBeLessThan(1e-8);
    }
    return String(text.bytes);
  }

  test('a workfile’s model goes back as it came', async () => {
    const text = await thereAndBack(readModel(wf1(island()), 'island.wf1'));
    expect(text).toContain("' Sample: 2021 2025");
    expect(text).toContain('CONS = 10 + 0.6*Y\r\n@ADD CONS CONS_A\r\n@INNOV CONS 2');
    expect(text).toContain("' Output\r\n@IDENTITY Y = CONS + INV + G");
  });

  test('so does what EViews lacks: a fix in use, two adjustments, an implicit equation and reserved names', async () => {
    const source = `<STOC> C = 20 + 0.6*Y\nY = C + G + @TREND(-1) + @ELEM(G/2, "2021") - G**2/100\n<ADD,JR> LOGIT(S) = Y/1000
      <ADD> W: W*EXP(W) = G\n<J> LOG(Ø) = b*LOG(G)\n@COEFFICIENTS b = 2, rho1 = 0.5\n@AR 1`;
    const series = { G: [10, 11, 12, 13], C_D: [0, 0, 1, 0], C_X: 70, S_A: 0.1, S_JR: 0.2, W_A: 1, Ø: 90, Ø_J: 3 };
    const text = await thereAndBack(modelFromSource(source, { data: frameOf(series, 4) }), { C: 'C_', Ø: 'V_' });
    expect(text).toContain("' C_ stands for C");
  });

  test('and a model of ModelFlow’s', () => thereAndBack(openModel(fixture('zedland.pcim'))));

  test.skipIf(!hasReferenceKit)('and Pakistan', () =>
    thereAndBack({ ...openModel(reference('data/public/PAKSoln.wf1')), window: { start: 35, end: 45 } }),
  );
});
