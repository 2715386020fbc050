import { readFileSync } from 'node:fs';
import path from 'node:path';
import { examples } from '../../core/features/examples/examples';
import { root } from '../support/paths';

/** Fills an engine's project with every example, and every type and state of item that they lack. */
export async function addOneOfEverything({ engine, api, project }) {
  await api.projects.setPreferences({ preferences: { theme: 'system', labels: 'names', author: 'Tester' } });
  for (const example of examples) {
    const read = async (name) => ({
      name,
      bytes: readFileSync(path.join(root, 'resources', 'examples', example.id, name)),
    });
    await engine.session((session) => example.build(session, read));
  }
  const named = (name) => project.list().find((item) => item.name === name).id;
  const ofKind = (kind) => project.list().find((item) => item.spec.job?.kind === kind);

  const breaks = ofKind('panel-breaks');
  const term = Object.keys(project.content(breaks).coefficients).find((name) => name.startsWith('step:'));
  await api.estimates.whatIfNot({ id: breaks.id, term });
  await api.items.create({ type: 'estimate-table', name: 'Side by side', spec: { estimates: [breaks.id] } });
  await api.downloads.createDictionary({});
  await api.reports.freeze({ id: project.list().find((item) => item.type === 'report').id });
  project.store.keepDownload('https://example.org/series', Uint8Array.of(1, 2, 3));

  const [data] = ofKind('system').spec.job.data;
  const job = {
    kind: 'selection',
    data,
    time: project.content(project.item(Number(data.slice(8)))).columns[0].name,
    formula: 'log(CPI) ~ log(Money)',
    ar: [1],
    reduction: {},
  };
  await api.items.keep({ id: await api.estimates.create({ name: 'Prices', job }) });
  const source = Number(data.slice(8));
  const derive = { type: 'derive', name: 'Inflation', formula: '100*diff(log(CPI))', time: job.time };
  const derived = await api.data.addStep({ id: source, step: derive, newName: 'With inflation' });
  await api.data.editCells({ id: derived, cells: [{ row: 1, column: 1, text: '1.5' }] });
  const simulation = { kind: 'simulation', model: `project:${named('Zedland')}`, outputs: { gdp: { type: 'table' } } };
  await api.items.keep({ id: await api.items.create({ type: 'result', name: 'A job', spec: { job: simulation } }) });

  const [tax, goal] = ['Carbon tax 50', 'Emissions down 30%'].map(named);
  const both = await api.register.makePackage({ ids: [tax, goal], name: 'A package' });
  await api.items.file({ ids: [both], folder: 'Packages', addTags: ['tax'], archived: true });
  await api.items.remark({ id: both, number: 1, text: 'Its measures clash.' });
  await api.items.create({
    type: 'variants',
    name: 'Variants',
    spec: { scenario: goal, bases: [{ id: named('Baseline') }] },
  });

  const steps = [
    { fix: 'ZEDNECONPRVTKN' },
    { calculate: '<2030 2035> WLDOIL = 1.1*WLDOIL(-1)' },
    { unfix: 'ZEDNECONPRVTKN' },
  ];
  await api.scenarios.branch({ parent: named('Carbon tax 50'), name: '<b>A draft</b> =1+1', steps });
  await api.items.remove({ id: named('Oil shock and slump') });
  const { id, spec } = project.item(named('Carbon tax 50'));
  for (const tax of [55, 60]) {
    if (tax === 60) await api.items.keep({ id });
    await api.items.update({ id, spec: { ...spec, steps: [{ update: `<2026 2040> ZEDGGREVCO2ER = ${tax}` }] } });
  }
}
