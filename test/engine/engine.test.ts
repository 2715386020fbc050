import { copyFileSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { testEngine } from '../support/engine';

test('a project that was replaced, as by a sync, is shown anew when it is opened again', async () => {
  const { engine, api, project } = await testEngine();
  const { file } = project.store;
  copyFileSync(file, `${file}.empty`);
  await api.items.create({ type: 'result', name: 'Mine', spec: { job: { kind: 'table' } } });
  await api.projects.open({ file });
  let shown;
  engine.listen({ state: (state) => (shown = state.project.items.map(({ name }) => name)), activities() {} });
  await api.projects.overview({});
  expect(shown).toEqual(['Mine']);

  renameSync(`${file}.empty`, file);
  await api.projects.open({ file });
  expect(shown).toEqual([]);
});
