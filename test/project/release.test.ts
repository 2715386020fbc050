import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { testEngine } from '../support/engine';

const fixture = (ending) => path.join(import.meta.dirname, 'fixtures', `release-0.1.0.${ending}`);
const released = JSON.parse(readFileSync(fixture('json'), 'utf8'));

async function opened() {
  const rig = await testEngine();
  copyFileSync(fixture('ceteris'), path.join(rig.folder, 'old.ceteris'));
  await rig.engine.openFile(path.join(rig.folder, 'old.ceteris'));
  return { engine: rig.engine, api: rig.api, project: rig.project };
}

function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

const isNear = (a, b, tolerance) => Math.abs(a - b) <= tolerance * Math.max(1e-2, Math.abs(a));
const notCurrent = (project) => project.list().filter((item) => item.state !== 'current' || item.unreadable);

test('a project of the release shows the figures that it showed, and nothing is out of date', async () => {
  const { api, project } = await opened();
  expect(project.list().map(({ name }) => name)).toEqual(released.map(({ name }) => name));
  expect(notCurrent(project)).toEqual([]);
  for (const { id, name, type, figures } of released) {
    // Side by side printed ordinary errors where robust ones were asked for. Those now stand in the estimate alone.
    const showing = type === 'estimate-table' ? [id, ...project.item(id).inputs] : [id];
    const shown = numbersIn(await Promise.all(showing.map((id) => api.items.blocks({ id }))));
    const missing = figures.filter((figure) => !shown.some((other) => isNear(figure, other, 1e-5)));
    expect.soft(missing, `${type} ${name}`).toEqual([]);
  }
  // A form saves its spec again, with today's defaults.
  for (const { id, spec } of project.list()) await api.items.update({ id, spec });
  expect(notCurrent(project)).toEqual([]);
  expect(await api.items.updateEverything({})).toEqual([]);
});

test('its scenarios, solved again, give the solutions that it kept', async () => {
  const { engine, project } = await opened();
  for (const item of project.list().filter(({ type }) => type === 'scenario')) {
    const kept = project.content(item).frame.columns;
    project.store.edit('Forget', (writer) => writer.change(item.id, { revisions: [] }));
    const { frame } = await engine.session((session) =>
      session.actionsOf(item).compute(project.item(item.id), session),
    );
    project.store.travel('undo');
    const moved = [...kept].filter(([name, values]) =>
      values.some((value, t) => !Number.isNaN(value) && !isNear(value, frame.columns.get(name)?.[t], 1e-4)),
    );
    expect
      .soft(
        moved.map(([name]) => name),
        item.name,
      )
      .toEqual([]);
  }
});

test('its whole history can be undone and redone, and work goes on from the middle of it', async () => {
  const { api, project } = await opened();
  const before = project.list();
  let steps = 0;
  while (await api.items.undo({})) {
    steps++;
    expect(project.list().filter((item) => item.unreadable)).toEqual([]);
  }
  expect([steps > 15, project.list()]).toEqual([true, []]);
  while (await api.items.redo({}));
  expect(project.list()).toEqual(before);

  expect((await api.items.undo({})).label).toBe('Update everything');
  await api.items.keep({ id: before.find(({ name }) => name === 'Carbon tax 50').id });
  expect((await api.items.updateEverything({})).filter(({ error }) => error)).toEqual([]);
  expect(notCurrent(project)).toEqual([]);
});
