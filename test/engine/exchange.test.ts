import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { hashBytes } from '../../core/project/hash';
import { Project } from '../../core/project/project';
import { testEngine } from '../support/engine';
import { launcher } from '../support/paths';
import { person } from '../support/people';

const release = path.join(import.meta.dirname, '..', 'project', 'fixtures', 'release-0.1.0.ceteris');
const summary = (taken) => taken.map(({ name, action, error }) => `${name}: ${error ?? action}`);
const more = [{ update: '<2022 2025> G + 4' }];

describe('sending and taking', () => {
  test('a scenario travels with what it rests on and nothing else, and is not doubled', async () => {
    const [ana, ben] = [await person('Ana'), await person('Ben')];
    await ana.scenario('Private', [{ update: 'G + 1' }]);
    await ben.scenario('Mine', [{ update: 'G + 2' }]);
    const file = await ana.send(await ana.scenario('More', more));
    expect(Buffer.from(file.bytes).includes('Private')).toBe(false);

    expect(summary(await ben.take(file))).toEqual(['Toy: here', 'Baseline: here', 'More: add']);
    expect(ben.named('More')).toMatchObject({ state: 'current', parent: ben.baseline, revision: { author: 'Ana' } });
    expect(ben.named('More').view.colour).not.toBe(ben.named('Mine').view.colour);
    expect(ben.effect('More')).toBeCloseTo(10, 5);

    const { id, spec } = ben.named('More');
    await ben.api.items.update({ id, name: 'Renamed', spec: { ...spec, steps: [{ update: 'G + 5' }] } });
    await ben.api.items.keep({ id });
    expect(summary(await ben.take(file)).at(-1)).toBe('Renamed: here');
    for (let i = 0; i < 3; i++) await ben.api.items.undo({});
    expect(ben.project.list().map(({ name }) => name)).toEqual(['Toy', 'Baseline', 'Mine']);
  });

  test('ours of the same name stays, unless the user asks for it to be replaced', async () => {
    const [ana, ben] = [await person('Ana'), await person('Ben')];
    const ours = await ben.scenario('More', [{ update: '<2022 2025> G + 2' }]);
    const file = await ana.send(await ana.scenario('More', more));
    expect(summary(await ben.take(file)).at(-1)).toBe('More (Ana): add');
    expect(ben.effect('More')).toBeCloseTo(5, 5);
    await ben.api.items.undo({});
    await ben.take(file, { More: 'replace' });
    expect([ben.effect('More').toFixed(4), ben.project.item(ours).revisions.length]).toEqual(['10.0000', 2]);
  });

  test('a scenario on another version of the model is run on ours, and says what does not fit', async () => {
    const ana = await person('Ana', { equations: 'Y = C + G + AID\nC = 20 + 0.5*Y', series: { AID: 1 } });
    const ben = await person('Ben');
    const steps = [{ update: 'AID + 1' }, ...more, { fix: 'NOWHERE' }];
    const unfit = await ana.api.scenarios.branch({ parent: ana.baseline, name: 'Aid', steps });
    const file = await ana.send(await ana.scenario('More', more), unfit);
    expect((await ben.plan(file)).map(({ action, misfits }) => [action, misfits])).toEqual([
      ['use', []],
      ['here', []],
      ['add', []],
      ['add', [expect.stringMatching(/^Step 1.*AID/), expect.stringMatching(/^Step 3.*NOWHERE/)]],
    ]);
    const { id, before, after } = (await ben.take(file))[2];
    expect([ben.effect('More').toFixed(4), ben.named('More').state]).toEqual(['10.0000', 'current']);
    expect((await ben.api.estimates.moved({ id, before, after })).summary).toContain('moved most');
    expect(new Set((await ben.take(file)).slice(1).map(({ action }) => action))).toEqual(new Set(['here']));

    await ben.api.items.undo({});
    await ben.take(file, { Toy: 'add' });
    expect([ben.effect('More').toFixed(4), ben.named('More').scope]).toEqual(['8.0000', ben.named('Toy (Ana)').id]);
  });

  test('a published forecast comes along locked, and does not become our baseline', async () => {
    const [ana, ben] = [await person('Ana'), await person('Ben')];
    await ana.api.forecasts.publish({
      id: await ana.scenario('Draft', [{ update: 'G + 2' }]),
      name: 'March',
      date: '2027-03-01',
    });
    const file = await ana.send(await ana.scenario('More', more, ana.named('March').id));
    expect(summary(await ben.take(file))).toEqual(['Toy: here', 'March: add', 'More: add']);
    expect([ben.named('March').locked, ben.named('More').state]).toEqual([expect.any(String), 'current']);
    expect(await ben.api.scenarios.baselineOf({ model: ben.model })).toBe(ben.baseline);
    expect(summary(await ben.take(file))).toEqual(['Toy: here', 'March: here', 'More: here']);
  });

  test('every type of item arrives under other ids with the same figures, once', async () => {
    const [original, ben] = [await testEngine(), await person('Ben')];
    copyFileSync(release, path.join(original.folder, 'old.ceteris'));
    await original.engine.openFile(path.join(original.folder, 'old.ceteris'));
    const file = { name: 'old.ceteris', bytes: new Uint8Array(readFileSync(release)) };
    const taken = await ben.take(file);
    expect(taken.filter(({ action, after }) => action !== 'add' || after)).toEqual([]);
    expect(ben.project.list().filter(({ state }) => state !== 'current')).toEqual([]);

    const figures = async ({ api }, id) => JSON.stringify(await api.items.blocks({ id })).match(/-?\d+\.\d+/g);
    for (const item of original.project.list().filter(({ revision }) => !revision))
      expect(await figures(ben, ben.named(item.name).id), item.name).toEqual(await figures(original, item.id));
    const model = ben.named('US model');
    expect([...ben.project.content(model).own.keys()]).toEqual(
      expect.arrayContaining(model.inputs.map((id) => `estimate ${id}`)),
    );
    expect((await ben.take(file)).filter(({ action }) => action !== 'here')).toEqual([]);
  });
});

describe('a file that is not sound changes nothing', { tags: 'slow' }, () => {
  const altered = (change) => (bytes) => {
    const database = new Database(Buffer.from(bytes));
    if (typeof change === 'string') database.exec(change);
    else change(database);
    return new Uint8Array(database.serialize());
  };
  const withContent = (text) =>
    altered((database) => {
      database.prepare('INSERT INTO blobs VALUES (?, ?)').run(hashBytes(text), Buffer.from(text));
      database.prepare('UPDATE revisions SET content = ? WHERE id = 3').run(hashBytes(text));
    });

  test.each([
    ['cut short', (bytes) => bytes.slice(0, 9000), /cut short/],
    ['empty', () => new Uint8Array(), /not a Ceteris project/],
    ['newer', altered('PRAGMA user_version = 99'), /newer version/],
    ['with a trigger', altered('CREATE TRIGGER t AFTER INSERT ON items BEGIN SELECT 1; END'), /changed its tables/],
    ['with altered figures', altered('UPDATE blobs SET bytes = zeroblob(48) WHERE length(bytes) = 48'), /damaged/],
    ['with rows that are not JSON', altered("UPDATE items SET view = '{'"), /damaged/],
    ['with a list that is no list', altered("UPDATE revisions SET inputs = 'null'"), /damaged/],
    [
      'with an unknown step',
      altered(`UPDATE items SET spec = '{"model":1,"steps":[{"run":1}]}' WHERE id = 3`),
      /damaged/,
    ],
    ['that rests on itself', altered(`UPDATE items SET spec = '{"model":1,"parent":3}' WHERE id = 3`), /itself/],
    ['that rests on nothing', altered('DELETE FROM items WHERE id = 2'), /no longer in its project/],
    ['with a solution that is none', withContent('{"frame":5}'), /damaged/],
  ])('%s', async (_, spoil, message) => {
    const [ana, ben] = [await person('Ana'), await person('Ben')];
    const { name, bytes } = await ana.send(await ana.scenario('More', more));
    const before = readFileSync(ben.project.store.file);
    await expect(ben.take({ name, bytes: spoil(bytes) })).rejects.toThrow(message);
    expect(readFileSync(ben.project.store.file).equals(before)).toBe(true);
    expect(ben.project.list()).toHaveLength(2);
  });

  test('whichever field of whichever row is spoilt, it is refused or taken whole', async () => {
    const [ana, ben] = [await person('Ana'), await person('Ben')];
    const { name, bytes } = await ana.send(await ana.scenario('Both', [{ include: await ana.scenario('More', more) }]));
    const fields = {
      items: ['type', 'name', 'spec', 'view', 'revisions'],
      revisions: ['spec', 'content', 'inputs', 'fingerprint'],
    };
    const values = [
      '',
      'null',
      '5',
      '[]',
      '[1,[2]]',
      '{"1":{"revision":3}}',
      '{"1":5,"3":{"revision":{}}}',
      '{"tags":5,"colour":{}}',
    ];
    for (const [table, columns] of Object.entries(fields)) {
      for (const change of columns.flatMap((column) => values.map((value) => `${column} = '${value}'`))) {
        const before = ben.project.list();
        const file = { name, bytes: altered(`UPDATE ${table} SET ${change} WHERE id = 3`)(bytes) };
        const taken = await ben.take(file).catch((error) => expect(error.name, change).toBe('Refusal'));
        if (Array.isArray(taken)) {
          expect(
            ben.project.list().filter((item) => item.unreadable),
            change,
          ).toEqual([]);
          await ben.api.register.effects({ model: ben.model, ids: [ben.named('Both').id] });
          await ben.api.items.undo({});
        }
        expect(ben.project.list(), change).toEqual(before);
      }
    }
  });

  test('and neither does a kill in mid-import', async () => {
    const { project, folder } = await person('Ben');
    const [file, before] = [path.join(folder, 'ours.ceteris'), project.store.bytes()];
    writeFileSync(file, before);
    const child = spawn(process.execPath, [launcher, 'import', file, release], { stdio: 'ignore' });
    const ended = once(child, 'close');
    // The journal is there from the import's first write until its end.
    while (!existsSync(`${file}-journal`) && child.exitCode === null) await new Promise(setImmediate);
    child.kill('SIGKILL');
    await ended;
    expect(existsSync(`${file}-journal`)).toBe(true);
    const reopened = new Project(file);
    expect(reopened.items()).toEqual(project.store.items());
    expect(Buffer.from(reopened.bytes()).equals(before)).toBe(true);
    reopened.close();
  });
});
