import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { Cancelled, Refusal } from '../../core/common/refusal';
import { defineItemType } from '../../core/engine/feature';
import { Library } from '../../core/engine/library';
import { keepAll, keepItem, updateEverything } from '../../core/engine/refresh';
import { registryOf } from '../../core/engine/registry';
import { Session } from '../../core/engine/session';
import { scratchFolder } from '../support/paths';

/** Its content is its own amount plus its parent's content. */
const sum = defineItemType({
  name: 'sum',
  spec: z.object({ amount: z.number(), parent: z.number().optional() }),
  inputs: ({ parent }) => (parent ? [parent] : []),
  parent: ({ parent }) => parent,
  locked: ({ amount }) => (amount === 42 ? 'It is final.' : undefined),
  async compute({ spec }, { project }) {
    const total = spec.amount + (spec.parent ? project.content(project.item(spec.parent)) : 0);
    if (spec.parent && total < 0) throw new Refusal('Too little.');
    return total;
  },
});

async function family() {
  const registry = registryOf({ sums: { types: [sum], handlers: {} } });
  const library = new Library({ projects: '', resources: '' }, registry.types);
  library.open(path.join(scratchFolder(), 'test.ceteris'), { create: true });
  onTestFinished(() => library.close());
  const session = (report = () => {}, signal = new AbortController().signal) =>
    new Session({ registry, library, signal, report, changed() {} });
  const edit = (work) => session().edit('Edit', work);
  const add = (name, amount, parent) => edit((editor) => editor.create(sum, { name, spec: { amount, parent } }));
  const top = add('top', 1);
  const child = add('child', 10, top);
  const grandchild = add('grandchild', 100, child);
  const project = library.current;
  const states = () => project.list().map((item) => item.state);
  const totals = () => project.list().map((item) => project.content(item));
  expect(states()).toEqual(['draft', 'draft', 'draft']);
  await keepItem(grandchild, session());
  return { session, edit, add, top, child, grandchild, project, states, totals };
}

test('keeping an item first keeps the drafts that it rests on', async () => {
  const { totals, states } = await family();
  expect([totals(), states()]).toEqual([
    [1, 11, 111],
    ['current', 'current', 'current'],
  ]);
});

test('a change marks all that rests on it, and one update brings it back, as one step of undo', async () => {
  const { session, edit, top, child, project, states, totals } = await family();
  edit((editor) => editor.update(top, { spec: { amount: 2 } }));
  expect(states()).toEqual(['edited', 'outOfDate', 'outOfDate']);
  expect(project.item(child).reason).toBe('“top” has changed.');
  expect(totals()).toEqual([1, 11, 111]);

  await keepItem(top, session());
  await updateEverything(session());
  expect([totals(), new Set(states())]).toEqual([[2, 12, 112], new Set(['current'])]);
  expect(project.revisions(project.item(child)).map(({ content }) => project.store.read(content))).toEqual([11, 12]);
  project.store.travel('undo');
  expect(totals()).toEqual([2, 11, 111]);
});

test('an update takes each item as it was kept, and leaves an edit an edit', async () => {
  const { session, edit, top, child, project, states, totals } = await family();
  edit((editor) => editor.update(child, { spec: { amount: 50, parent: top } }));
  edit((editor) => editor.update(top, { spec: { amount: 2 } }));
  await keepItem(top, session());
  const refreshed = await updateEverything(session());
  expect(totals()).toEqual([2, 12, 112]);
  expect([states(), project.item(child).spec.amount]).toEqual([['current', 'edited', 'outOfDate'], 50]);
  expect(refreshed.filter(({ unkept }) => unkept).map(({ id }) => id)).toEqual([child]);
  edit((editor) => editor.revert(child, project.item(child).revision.id));
  expect(new Set(states())).toEqual(new Set(['current']));
});

test('a locked item outlasts a change to what it rested on, and its deletion', async () => {
  const { session, edit, top, child, grandchild, project, states, totals } = await family();
  edit((editor) => editor.update(child, { spec: { amount: 42, parent: top } }));
  await keepItem(grandchild, session());
  edit((editor) => editor.update(top, { spec: { amount: 2 } }));
  await keepItem(top, session());
  expect([await updateEverything(session()), totals()]).toEqual([[], [2, 43, 143]]);
  expect(() => edit((editor) => editor.update(child, { spec: { amount: 1 } }))).toThrow('It is final.');
  expect(() => edit((editor) => editor.revert(child, project.item(child).revisions[0]))).toThrow('It is final.');
  edit((editor) => editor.remove(top));
  project.store.emptyBin();
  expect([states(), totals()]).toEqual([
    ['current', 'current'],
    [43, 143],
  ]);
});

test('names, notes and views make nothing out of date', async () => {
  const { edit, top, states } = await family();
  edit((editor) => editor.update(top, { name: 'summit', notes: 'why', view: { colour: 2 } }));
  expect(new Set(states())).toEqual(new Set(['current']));
});

test('a failed update holds back only what rests on it', async () => {
  const { session, edit, add, top, totals } = await family();
  await keepItem(add('sibling', 20, top), session());
  edit((editor) => editor.update(top, { spec: { amount: -11 } }));
  await keepItem(top, session());
  const errors = (await updateEverything(session())).map(({ error }) => error);
  expect(errors).toEqual(['Too little.', expect.stringContaining('“child”'), undefined]);
  expect(totals()).toEqual([-11, 11, 111, 9]);
});

test('many are kept as one step of undo, but for one that is deleted before they are written', async () => {
  const { session, edit, add, top, project, totals } = await family();
  const ids = [2, 3, 4].map((amount) => add(`sibling ${amount}`, amount, top));
  const deleting = session((fraction) => {
    if (fraction > 0.5 && !project.everything().get(ids[0]).deletedAt) edit((editor) => editor.remove(ids[0]));
  });
  const errors = (await keepAll(ids, deleting)).map(({ error }) => error);
  expect(errors).toEqual([expect.stringContaining('in the bin'), undefined, undefined]);
  expect(totals()).toEqual([1, 11, 111, 4, 5]);
  project.store.travel('undo');
  expect(ids.map((id) => project.everything().get(id).state)).toEqual(['draft', 'draft', 'draft']);
});

test('what was computed before a cancel is kept', async () => {
  const { session, add, top, states } = await family();
  const ids = [2, 3, 4].map((amount) => add(`sibling ${amount}`, amount, top));
  const cancel = new AbortController();
  const cancelling = session((fraction) => fraction > 0 && cancel.abort(), cancel.signal);
  await expect(keepAll(ids, cancelling)).rejects.toThrow(Cancelled);
  expect(states().slice(3)).toEqual(['current', 'current', 'draft']);
});

test('a part whose write was rolled back is written when it is met again', async () => {
  const { project } = await family();
  const series = Float64Array.of(1, 2, 3);
  const stored = project.store.edit('Outer', (writer) => {
    const failing = () => {
      writer.store({ series });
      throw new Refusal('No.');
    };
    expect(() => project.store.edit('Inner', failing)).toThrow('No.');
    return writer.store({ series });
  });
  expect(project.store.read(stored)).toEqual({ series });
});

test('the bin takes and gives back a whole branch, under names that are free', async () => {
  const { edit, add, child, grandchild, project } = await family();
  const names = () => project.list().map((item) => item.name);
  edit((editor) => editor.remove(child));
  expect(names()).toEqual(['top']);
  add('child', 5);
  edit((editor) => editor.restore(grandchild));
  expect(names()).toEqual(['top', 'child (2)', 'grandchild', 'child']);
});

test('a circle and a taken name are refused', async () => {
  const { edit, top, grandchild } = await family();
  expect(() => edit((editor) => editor.update(top, { spec: { amount: 1, parent: grandchild } }))).toThrow(/itself/);
  expect(() => edit((editor) => editor.update(top, { name: 'child' }))).toThrow(/taken/);
});

test('a duplicate shares the result, and going back to a revision restores its spec', async () => {
  const { session, edit, child, top, project, states } = await family();
  const first = project.item(child).revision.id;
  const copy = edit((editor) => editor.duplicate(child));
  expect([project.item(copy).state, project.content(project.item(copy))]).toEqual(['current', 11]);
  edit((editor) => editor.update(child, { spec: { amount: 30, parent: top } }));
  await keepItem(child, session());
  edit((editor) => editor.revert(child, first));
  expect([project.item(child).spec.amount, project.item(child).revision.number]).toEqual([10, 3]);
  expect(new Set(states())).toEqual(new Set(['current']));
});
