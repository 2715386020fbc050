import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { testEngine } from '../support/engine';
import { launcher } from '../support/paths';
import { reportLimit } from './harness';

test('a report of 30 charts, from the start of the command to the file', async () => {
  const { api, engine, folder } = await testEngine();
  await api.projects.openExample({ id: 'zedland' });
  const project = engine.library.current;
  const [baseline, ...scenarios] = project
    .list()
    .filter((item) => item.type === 'scenario')
    .map(({ id }) => ({ id }));
  const cast = { against: baseline, scenarios };
  const variables = await api.models.match({ id: project.item(baseline.id).spec.model, pattern: '#ENDO' });
  // Two panels to a chart, and four scenarios in each.
  const parts = Array.from({ length: 30 }, (_, i) => ({
    id: String(i),
    type: 'view',
    view: {
      type: 'chart',
      title: `Chart ${i + 1}`,
      variables: [0, 1].map((next) => variables[(2 * i + next) % variables.length]).join(' '),
      datatype: 'diflevel',
      form: ['line', 'line', 'bar', 'area', 'heat'][i % 5],
    },
  }));
  await api.items.create({ type: 'report', name: 'Thirty', spec: { cast, parts } });
  const { file } = project.store;
  await api.projects.close({});

  for (const format of ['pdf', 'pptx', 'docx', 'html', 'xlsx', 'csv', 'tex', 'svg', 'png', 'jpg']) {
    const started = performance.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      [launcher, 'export', file, 'Thirty', '--out', path.join(folder, `thirty.${format}`)],
      { encoding: 'utf8' },
    );
    expect(status, stderr).toBe(0);
    reportLimit(`A report of 30 charts as .${format}`, (performance.now() - started) / 1000, 's', 5);
  }
});
