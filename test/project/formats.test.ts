import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { migrations } from '../../core/project/migrations';
import { testEngine } from '../support/engine';
import { addOneOfEverything } from './one-of-everything';

const fixture = (format, ending) => path.join(import.meta.dirname, 'fixtures', `format-${format}.${ending}`);

function sumOfFigures(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? Math.log1p(Math.abs(value)) : 0;
  if (typeof value !== 'object' || value === null) return 0;
  const parts = value instanceof Map || ArrayBuffer.isView(value) ? [...value.values()] : Object.values(value);
  return parts.reduce((sum, part) => sum + sumOfFigures(part), 0);
}

/** What must be found again, in a form that outlasts a change of format. */
const inventoryOf = (project) =>
  [...project.everything().values()].map((item) => ({
    name: item.name,
    type: item.type,
    state: item.deletedAt ? 'in the bin' : item.state,
    notes: item.notes,
    inputs: item.inputs,
    revisions: project.revisions(item).map(({ content }) => sumOfFigures(project.store.read(content)).toPrecision(10)),
  }));

// With a new format, run once with CETERIS_NEW_FIXTURE=1 and commit what it writes. A fixture is never written again.
test.runIf(process.env.CETERIS_NEW_FIXTURE && !existsSync(fixture(migrations.length, 'ceteris')))(
  'the newest format gets a fixture with one of everything',
  async () => {
    const made = await testEngine();
    await addOneOfEverything(made);
    const inventory = inventoryOf(made.project);
    expect(new Set(inventory.map(({ type }) => type))).toEqual(new Set(made.project.types.keys()));
    made.project.store.copyTo(fixture(migrations.length, 'ceteris'));
    writeFileSync(fixture(migrations.length, 'json'), `${JSON.stringify(inventory, null, 1)}\n`);
  },
);

test.each(migrations.map((_, i) => i + 1))(
  'a project of format %i opens whole, and can be worked on',
  async (format) => {
    const { engine, api, folder } = await testEngine();
    copyFileSync(fixture(format, 'ceteris'), path.join(folder, 'old.ceteris'));
    await engine.openFile(path.join(folder, 'old.ceteris'));
    const project = engine.library.current;

    expect(inventoryOf(project)).toEqual(JSON.parse(readFileSync(fixture(format, 'json'), 'utf8')));
    expect(project.store.downloads().map(({ content }) => project.store.read(content))).toEqual([
      Uint8Array.of(1, 2, 3),
    ]);
    for (const item of project.list()) {
      if (project.typeOf(item).blocks) expect(await api.items.blocks({ id: item.id }), item.name).not.toEqual([]);
    }

    expect((await api.items.undo({})).label).toBe('Change “Carbon tax 50”');
    const refreshed = await api.items.updateEverything({});
    expect(refreshed.map(({ name, error }) => [name, error])).toEqual([['Tax 50, all paid back', undefined]]);
  },
);
