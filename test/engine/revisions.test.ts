import { expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { modelDifferences } from '../../core/model/differences';
import { person } from '../support/people';
import { frameOf } from '../support/tables';

const byId = (blocks) => Object.fromEntries(blocks.map((block) => [block.id, block]));
const cellsOf = (table) => table.rows.map(({ cells }) => cells.map((cell) => cell?.value ?? cell));

test('two models differ in their text, their coefficients and their data', () => {
  const was = modelFromSource('C = 20 + 0.5*LOG(Y(-1)) - 0.25*R\nY = C + G(-1)\nOLD = Y', {
    data: frameOf({ G: 20, R: 1 }),
  });
  const now = modelFromSource('C = 21 + 0.5*LOG(Y(-1)) + 0.25*R\nY = C + G(-2) + X\nNEW = Y', {
    data: frameOf({ G: 22, R: 1, X: 0 }),
  });
  const blocks = byId(modelDifferences(was, now));
  expect(cellsOf(blocks.coefficients)).toEqual([['C'], ['Constant', 20, 21, 1], ['R', -0.25, 0.25, 0.5]]);
  const marked = blocks.equations.paragraphs.map(({ runs }) =>
    runs.map(({ text, bold }) => (bold ? `[${text.trim()}]` : text)).join(''),
  );
  expect(marked).toEqual([
    ...['[Y]', 'Before: Y = C +[G(-1)]', 'After: Y = C +[G(-2) + X]'],
    ...['[NEW]', 'Added: [NEW = Y]', '[OLD]', 'Removed: [OLD = Y]'],
  ]);
  expect(cellsOf(blocks['changes-by-cell'])[0].map(String)).toEqual(['G', '2020', '20', '22']);
  expect(modelDifferences(was, was).map(({ type }) => type)).toEqual(['text', 'text']);
});

test('revisions have an author and a remark, and any two can be compared', async () => {
  const { api, project, scenario, model } = await person('Ana');
  const id = await scenario('More', [{ update: '<2022 2025> G + 4' }, { fix: 'C' }]);
  await api.items.remark({ id, number: 1, text: 'For the minister' });
  await api.projects.setPreferences({ preferences: { theme: 'system', labels: 'names', author: 'Ben' } });
  await api.items.update({ id, spec: { ...project.item(id).spec, steps: [{ update: '<2022 2025> G + 6' }] } });
  await api.items.keep({ id });
  expect((await api.items.revisions({ id })).map(({ author }) => author)).toEqual(['Ana', 'Ben']);

  async function compared(id) {
    const [was, now] = (await api.revisions.comparable({ id })).map(({ id, revision }) => ({ id, revision }));
    return byId(await api.revisions.compare({ was, now }));
  }
  expect((await api.revisions.comparable({ id }))[0].label).toBe('More, revision 1: For the minister');
  const { steps, summary } = await compared(id);
  expect(cellsOf(steps).map((row) => row[2])).toEqual(['', 'Changed', 'Removed']);
  expect(summary.paragraphs[0].runs[0].text).toContain('moved most');
  await api.models.saveEquations({ id: model, text: '<STOC> C = 20 + 0.5*Y' });
  expect(cellsOf((await compared(model)).coefficients)[1].slice(0, 3)).toEqual(['Y', 0.6, 0.5]);
});

test('folders, tags and the archive take one step of undo, and the archive is not updated', async () => {
  const { api, project, scenario, model } = await person('Ana');
  const parent = await scenario('Parent', [{ update: 'G + 1' }]);
  const [child, other] = [await scenario('Child', [], parent), await scenario('Other', [{ update: 'G + 2' }])];
  const filed = () => [parent, child, other].map((id) => project.item(id)).map(({ folder, tags }) => [folder, ...tags]);
  await api.items.file({ ids: [parent, other], folder: 'Budget', addTags: ['tax', 'draft'] });
  await api.items.file({ ids: [other], removeTags: ['draft'] });
  expect(filed()).toEqual([['Budget', 'tax', 'draft'], ['Budget'], ['Budget', 'tax']]);

  await api.items.file({ ids: [parent], archived: true });
  await api.models.saveEquations({ id: model, text: '<STOC> C = 20 + 0.5*Y' });
  expect((await api.items.updateEverything({})).map(({ name }) => name)).toEqual(['Baseline', 'Other']);
  await api.items.removeAll({ ids: [parent, child, other] });
  expect(project.list()).toHaveLength(2);
  await api.items.undo({});
  expect(project.list()).toHaveLength(5);
});
