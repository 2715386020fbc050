import { expect, test } from 'vitest';
import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { testEngine } from '../support/engine';
import { frameOf } from '../support/tables';

const economy = (demand) => modelFromSource('GDP = DEMAND - 2*VAT', { data: frameOf({ DEMAND: demand, VAT: 0 }) });

/** GDP is 100 in the baseline and 200 in the revised forecast, and the VAT takes 2 from it. */
async function withVat() {
  const made = await testEngine();
  const { api, engine } = made;
  const edit = (work) => engine.session((session) => session.edit('Test', work));
  const model = await edit((editor) => editor.create(modelType, { name: 'Toy', spec: {}, content: economy(100) }));
  const baseline = await api.scenarios.baselineOf({ model });
  async function kept(parent, name, update) {
    const id = await api.scenarios.branch({ parent, name, steps: [{ update }] });
    await api.items.keep({ id });
    return id;
  }
  const revised = await kept(baseline, 'Revised', 'DEMAND + 100');
  const [before, vat] = [await kept(baseline, 'VAT before', 'VAT = 1'), await kept(revised, 'VAT', 'VAT = 1')];
  async function shown(against, scenarios, parts = ['table']) {
    const { blocks } = await api.comparisons.show({ against, scenarios, display: { variables: 'GDP' }, parts });
    return blocks;
  }
  return { api, project: made.project, edit, model, baseline, revised, before, vat, shown };
}

const effects = (table) => table.rows.map(({ cells }) => Number(cells.at(-1).toFixed(6)));
const tableIn = (blocks) => blocks.find(({ type, rows }) => type === 'table' && rows.some(({ key }) => key === 'GDP'));

test('a scenario on a revised forecast is measured against that forecast, in its tabs and in its briefing', async () => {
  const { api, vat } = await withVat();
  const own = tableIn(await api.items.blocks({ id: vat }));
  expect([effects(own)[0], own.foot]).toEqual([-1, undefined]);
  const briefing = await api.items.blocks({ id: await api.reports.briefing({ from: vat }) });
  expect(effects(tableIn(briefing))[0]).toBe(-1);
});

test('in a comparison each has its own baseline, and the foot says whose', async () => {
  const { baseline, before, vat, shown } = await withVat();
  const [table, , assumed] = await shown(
    { id: baseline, builtOn: true },
    [{ id: before }, { id: vat }],
    ['table', 'assumptions'],
  );
  expect(effects(table)).toEqual([-2, -1]);
  expect(table.foot).toMatch(/“VAT before” against “Baseline” and “VAT” against “Revised”/);
  expect(assumed.rows.map(({ key }) => key)).toEqual(['VAT']);
});

test('any other pairing is said by every block', async () => {
  const { baseline, vat, shown } = await withVat();
  const blocks = await shown({ id: baseline }, [{ id: vat }], ['table', 'charts', 'why', 'assumptions']);
  expect(effects(blocks[0])).toEqual([98]);
  for (const { foot } of blocks)
    expect(foot).toMatch(/“VAT” was built on “Revised”.* includes the change of baseline\.$/);
});

test('an earlier result is measured against the baseline of its day, unless another is named', async () => {
  const { api, project, edit, model, baseline, before, shown } = await withVat();
  const [earlier, oldBaseline] = [before, baseline].map((id) => ({ id, revision: project.item(id).revision.id }));
  await edit((editor) => editor.keep(model, economy(400)));
  await api.items.updateEverything({});
  for (const against of [{ id: baseline }, { id: baseline, builtOn: true }]) {
    const [table] = await shown(against, [{ id: before }, earlier]);
    expect(effects(table)).toEqual([-0.5, -2]);
    expect(table.foot).not.toMatch(/change of baseline/);
  }
  const [named] = await shown(oldBaseline, [{ id: before }]);
  expect([effects(named), named.foot]).toEqual([[298], expect.stringMatching(/change of baseline/)]);
});
