import { expect, test } from 'vitest';
import { readModel } from '../../core/formats/model-file';
import { compileModel } from '../../core/model/model';
import { testEngine } from '../support/engine';
import { jobsWith, tablesWith } from './jobs';
import { code, hostileModel, hostileNames, markup } from './names';

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

test('a project full of names that are code comes back as it was saved, and exports them as text', async () => {
  const rig = await testEngine();
  const { api } = rig;
  const { model } = await api.models.import({ file: file('model.pcim', hostileModel) });
  const upload = await api.data.upload({ file: file('data.csv', tablesWith(hostileNames).panel) });
  const data = await api.data.import({ upload, settings: { options: {}, roles: {} }, name: 'constructor' });
  await api.data.addStep({
    id: data,
    step: { type: 'describe', column: '__proto__', description: markup, unit: code },
  });
  const job = { kind: 'panel-breaks', ...jobsWith(hostileNames)['panel-breaks'], data: `project:${data}` };
  const estimate = await api.estimates.create({ name: code, job: { ...job, saveModel: undefined } });
  await api.items.keep({ id: estimate });
  await api.estimates.useAsModel({ id: estimate });

  const everything = () => rig.project.list().map((item) => [item, item.revision && rig.project.content(item)]);
  const [saved, { file: path }] = [everything(), rig.project.store];
  await api.projects.close();
  await api.projects.open({ file: path });
  expect(everything()).toEqual(saved);

  const items = rig.project.list();
  const content = (id) => rig.project.content(rig.project.item(id));
  expect(items.filter(({ type }) => type === 'scenario').map(({ name }) => name)).toEqual(
    expect.arrayContaining(hostileNames),
  );
  expect(content(data).columns.map(({ name }) => name)).toEqual(hostileNames);
  expect(content(data).columns[0]).toMatchObject({ description: markup, unit: code });
  expect(Object.keys(rig.project.item(estimate).spec.job.indicators.step.periods)).toContain('__proto__');
  expect(Object.keys(content(estimate).unitEffects)).toEqual(expect.arrayContaining(hostileNames.slice(0, 3)));

  const [{ bytes }] = await api.items.export({ id: model, fileName: 'out.pcim' });
  const again = readModel(bytes, 'out.pcim');
  expect([...again.groups.keys()]).toEqual(hostileNames);
  expect(again.descriptions.get('__PROTO__')).toBe(markup);
  expect(compileModel(again.equations).endogenous).toEqual(['__PROTO__', 'TOSTRING']);

  const report = items.find(({ type }) => type === 'report');
  expect(report.name).toBe('__proto__');
  for (const id of [report.id, estimate]) {
    const [page] = await api.items.export({ id, fileName: 'out.html' });
    expect(Buffer.from(page.bytes).toString()).toContain('&lt;img src=x');
    expect(Buffer.from(page.bytes).toString()).not.toContain('<img src=x');
  }
  expect([globalThis.ran, Object.keys(Object.prototype)]).toEqual([undefined, []]);
});
