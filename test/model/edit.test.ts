import { describe, expect, test } from 'vitest';
import { applyEdit } from '../../core/model/edit';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { deleteEquations, reviseEquations, reviseSource } from '../../core/model/revise';
import { distance, fixture, klein, modelOn, openModel, solved } from './support';

const baselineOf = (document) => ({ frame: solved(document).frame, window: windowOf(document) });

test('add factors make Klein’s model track history', async () => {
  const document = await klein();
  const update = ['CONS', 'INV', 'WP'].map((name) => document.written.get(name)).join('\n');
  const edited = applyEdit(document, { update, addFactors: true }, windowOf(document)).document;
  expect(distance(document.data, solved(document).frame)).toBeGreaterThan(0.1);
  expect(distance(document.data, solved(edited).frame)).toBeLessThan(1e-9);
});

test('an edit keeps the other equations’ companions, and renews its own', () => {
  const zedland = openModel(fixture('zedland.pcim'));
  const update = '<STOC> ZEDNEIMPGNFSKN = 0.3*ZEDNYGDPMKTPKN';
  const updated = applyEdit(zedland, { update }, zedland.window).document;
  const { document } = applyEdit(updated, { delete: 'ZEDFMLBLPOLYFR' }, zedland.window);
  const model = compileModel(document.equations);
  expect([model.addFactorEquations.size, model.exogenous.includes('ZEDFMLBLPOLYFR')]).toEqual([5, true]);
  expect(model.equations.get('ZEDNEIMPGNFSKN_FITTED').terms.map(({ name }) => name)).toContain('ZEDNYGDPMKTPKN');
  expect(document).toMatchObject({ groups: zedland.groups, reports: zedland.reports, solver: zedland.solver });
  expect(() => applyEdit(zedland, { delete: 'WLDOIL' })).toThrow(/has an equation to delete/);
});

test('an add factor that cannot be found is left, with a warning', () => {
  const document = modelOn('Y = A', { Y: 1, A: [1, -1, 1, 1] });
  const { warnings } = applyEdit(document, { update: 'Y = LOG(A)', addFactors: true }, windowOf(document));
  expect(warnings).toEqual([expect.stringMatching(/Y cannot be evaluated on the data in 2021/)]);
});

describe('in the workspace', () => {
  const source =
    '# Demand\nY = C + G\n<STOC> C = 20 + 0.6*Y  # households\nLIST L = K : A B\nDO L\nS_{K} = Y/2\nENDDO\n';
  const document = modelOn(source, { G: [30, 32, 34, 36] });
  const baseline = baselineOf(document);
  const holds = (edited) =>
    expect(distance(baseline.frame, solved(edited.document).frame, ['Y', 'C'])).toBeLessThan(1e-9);

  test('the baseline holds after an equation changes, even one that reads a new variable', () => {
    const edited = reviseEquations(document, 'LOG(C) = 0.9*LOG(INCOME)\nINCOME = 0.8*Y', baseline);
    holds(edited);
    expect(edited.document.source).toBe(
      `${source.replace('<STOC> C = 20 + 0.6*Y', '<ADD> LOG(C) = 0.9*LOG(INCOME)')}INCOME = 0.8*Y\n`,
    );
  });

  test('and after the whole text changes, or an equation goes', () => {
    holds(reviseSource(document, source.replace('0.6', '0.5'), baseline));
    holds(deleteEquations(document, 'C', baseline));
  });

  test('changing one equation of a loop gives up the author’s text', () => {
    const { source, written } = reviseEquations(document, 'S_A = Y/3').document;
    expect([source, written.get('S_A'), written.get('S_B')]).toEqual([undefined, 'S_A = Y/3', 'S_B = Y/2']);
  });
});
