import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { importFile } from '../../core/cli/import';
import { inProject } from '../../core/cli/in-project';
import { modelType } from '../../core/features/models/item-type';
import { modelFromSource } from '../../core/model/build';
import { keynes } from '../scenario/toy';
import { scratchFolder } from '../support/paths';
import { frameOf } from '../support/tables';

test('outturns start a round from a script, unless they are in doubt', async () => {
  const folder = scratchFolder();
  const [project, file] = ['p.ceteris', 'new.csv'].map((name) => path.join(folder, name));
  const content = modelFromSource(keynes, { data: frameOf({ G: 20 }) });
  const addModel = (session, api) =>
    api.scenarios.baselineOf({ model: session.add(modelType, { name: 'Toy', spec: {}, content }) });
  await inProject(project, addModel, { create: true });
  vi.spyOn(console, 'log').mockReturnValue();
  const bring = (value) => (
    writeFileSync(file, `year,C\n2021,${value}\n`),
    importFile(project, file, { into: 'Baseline' })
  );

  await expect(bring(90_000)).rejects.toThrow(/Nothing was taken. C: About 1000 times larger/);
  await bring(90);
  const round = await inProject(project, ({ project }) => project.content(project.list().at(-1)));
  expect(round.frame.columns.get('C')[1]).toBeCloseTo(90);
});
