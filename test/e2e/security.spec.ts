import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { startMockServices } from '../data/remote/mock-services';
import { jobsWith, tablesWith } from '../security/jobs';
import { hostileModel, hostileNames, markup } from '../security/names';
import { expect, test as base } from '../support/app';
import { launcher, root, scratchFolder } from '../support/paths';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  serverEnv: async ({}, use) => {
    const mock = await startMockServices();
    const log = path.join(scratchFolder(), 'connections.txt');
    writeFileSync(log, '');
    await use({
      ...mock.env,
      NODE_OPTIONS: `--require ${JSON.stringify(path.join(root, 'test/security/watch-network.cjs'))}`,
      NETWORK_LOG: log,
      NETWORK_MOCK: `127.0.0.1:${mock.port}`,
    });
    await mock.close();
  },
});

/** A project with a data set and an estimate, as someone might send it. */
function sentProject(env) {
  const folder = scratchFolder();
  const job = { kind: 'panel-breaks', ...jobsWith(hostileNames)['panel-breaks'] };
  writeFileSync(path.join(folder, job.data), tablesWith(hostileNames).panel);
  writeFileSync(path.join(folder, 'job.json'), JSON.stringify(job));
  const words = [launcher, 'run', 'job.json', '--project', 'sent.ceteris', '--name', 'Breaks'];
  execFileSync(process.execPath, words, { cwd: folder, env: { ...process.env, ...env } });
  return path.join(folder, 'sent.ceteris');
}

test('names that are code stay text on every screen, and only a download connects', async ({
  app,
  page,
  serverEnv,
}) => {
  const connections = () => readFileSync(serverEnv.NETWORK_LOG, 'utf8').split('\n').filter(Boolean);
  const requested = [];
  page.on('request', (request) => requested.push(request.url()));
  page.on('websocket', (socket) => requested.push(socket.url()));
  await page.reload();
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible();

  async function expectText() {
    await app.settled();
    const marks = () => [globalThis.ran, document.querySelector('[onerror]')?.outerHTML, Object.keys(Object.prototype)];
    expect(await page.evaluate(marks)).toEqual([undefined, undefined, []]);
    const text = await page.locator('body').innerText();
    expect(text).not.toMatch(/\[native code\]|\[object Object\]/);
    return text;
  }
  async function walkTabs() {
    const texts = [await expectText()];
    for (const name of await page.getByRole('main').getByRole('tablist').first().getByRole('tab').allInnerTexts()) {
      await page.getByRole('tab', { name, exact: true }).first().click();
      texts.push(await expectText());
    }
    expect(texts.join()).toContain(markup);
  }

  await app.drop(sentProject(serverEnv));
  await expect(app.item('Breaks')).toBeVisible();
  await app.drop({ name: 'model.pcim', text: hostileModel });
  // A scenario and the report.
  await expect(app.item('__proto__')).toHaveCount(2);

  for (const [name, place] of [['panel'], ['Breaks'], [markup], ['__proto__', 1], ['__proto__']]) {
    await app
      .item(name)
      .nth(place ?? 0)
      .click();
    await expect(page.getByRole('heading', { level: 1 }).first()).toHaveText(name);
    await walkTabs();
  }
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Search the project' }).fill('<img');
  await expect(page.getByRole('dialog').getByRole('option').first()).toContainText(markup);
  await expectText();
  await page.keyboard.press('Escape');

  await app.command('Download from Eurostat');
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByLabel('Download GDP', { exact: true }).check();
  await app.settled();
  expect(connections()).toEqual([]);
  await page.getByRole('button', { name: 'Download 1' }).click();
  await expect(page.getByRole('row', { name: /Real GDP/ })).toContainText('2000Q1–2019Q4');
  expect(connections()).toEqual([serverEnv.NETWORK_MOCK]);

  const hosts = requested.filter((url) => !/^(data|blob):/.test(url)).map((url) => new URL(url).host);
  expect(new Set(hosts)).toEqual(new Set([new URL(page.url()).host]));
});
