import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addItem, contentsOf, opened } from './items';

const series = (length, start = 0) => Float64Array.from({ length }, (_, i) => start + i / 3);

test('content is there, bit for bit, after closing, and the file stands alone', () => {
  const content = {
    columns: new Map([['__proto__', Float64Array.of(NaN, -0, 1e-320)]]),
    labels: Array.from({ length: 2000 }, (_, i) => (i % 7 ? `Ö${i}` : null)),
    equations: 'Y = X\n'.repeat(1000),
  };
  const first = opened();
  addItem(first, "x'); DROP TABLE items; --", content);
  expect(readdirSync(path.dirname(first.file))).toEqual(['test.ceteris']);
  first.close();
  expect(contentsOf(opened(first.file))).toEqual({ "x'); DROP TABLE items; --": content });
});

test('an equal series is stored once, and read once', () => {
  const project = opened();
  for (let i = 0; i < 10; i++) addItem(project, `scenario ${i}`, { shared: series(100_000), own: series(5, i) });
  expect(statSync(project.file).size).toBeLessThan(1_000_000);
  const contents = contentsOf(project);
  expect(contents['scenario 0'].shared).toBe(contents['scenario 9'].shared);
});

test('an edit that fails leaves nothing behind', () => {
  const project = opened();
  const id = addItem(project, 'a', 1);
  const edit = (writer) => {
    writer.change(id, { name: 'b' });
    throw new Error('halfway');
  };
  expect(() => project.edit('Rename', edit)).toThrow('halfway');
  expect(contentsOf(project)).toEqual({ a: 1 });
  expect(project.historyLabels().undo).toBe('Add a');
});

test('undo and redo walk through every earlier state', () => {
  const actions = fc.array(fc.constantFrom('add', 'rename', 'undo', 'redo'), { maxLength: 20 });
  fc.assert(
    fc.property(actions, (sequence) => {
      const project = opened();
      const states = [{}];
      let at = 0;
      for (const [n, action] of sequence.entries()) {
        const first = project.items()[0]?.item.id;
        if (action === 'undo' || action === 'redo') {
          project.travel(action);
          at = Math.min(states.length - 1, Math.max(0, at + (action === 'undo' ? -1 : 1)));
        } else {
          if (action === 'rename' && first) project.edit('Rename', (writer) => writer.change(first, { name: `r${n}` }));
          else addItem(project, `a${n}`, n);
          states.splice(++at, Infinity, contentsOf(project));
        }
        expect(contentsOf(project)).toEqual(states[at]);
      }
    }),
    { seed: 2, numRuns: 15 },
  );
});

test('emptying the bin frees its space and keeps what others share', () => {
  const project = opened();
  addItem(project, 'kept', { shared: series(1000) });
  const id = addItem(project, 'binned', { shared: series(1000), own: series(200_000) });
  project.edit('Delete', (writer) => writer.change(id, { deletedAt: 'now' }));
  project.emptyBin();
  project.close();
  expect(statSync(project.file).size).toBeLessThan(200_000);
  expect(contentsOf(opened(project.file))).toEqual({ kept: { shared: series(1000) } });
});
