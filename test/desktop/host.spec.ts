import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { scratchFolder } from '../support/paths';
import { launch } from './electron';

test('the window is sealed off from Node, other pages and files', async () => {
  const { electron, page } = await launch(scratchFolder());
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process, window.open('about:blank')])).toEqual([
    'undefined',
    'undefined',
    null,
  ]);

  const inlineScriptRan = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return 'ran' in window;
  });
  expect(inlineScriptRan).toBe(false);
  await expect(page.evaluate(() => window.desktop.chooseProject('erase'))).rejects.toThrow();
  await expect(page.evaluate(() => window.desktop.openDroppedProject({ path: 'any.ceteris' }))).rejects.toThrow();

  await page.evaluate(() => (location.href = 'ceteris://app/other.html'));
  await page.waitForTimeout(300);
  const address = await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getURL());
  expect(address).toBe('ceteris://app/');
  await electron.close();
});

test('native menus and dialogs make a project, which outlives the death of the engine', async () => {
  const home = scratchFolder();
  const { electron, page, menu, willSaveAs } = await launch(home);
  await willSaveAs(path.join(home, 'Budget'));
  await menu('project.new');
  await expect(page.getByRole('heading', { name: 'Budget' })).toBeVisible();
  expect(existsSync(path.join(home, 'Budget.ceteris'))).toBe(true);

  const engineId = () =>
    electron.evaluate(
      ({ app }) => app.getAppMetrics().find(({ serviceName }) => serviceName?.startsWith('node.'))?.pid,
    );
  const first = await engineId();
  process.kill(first, 'SIGKILL');
  await expect.poll(async () => ((await engineId()) ?? first) !== first).toBe(true);
  await expect(async () => {
    await menu('theme.dark');
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark', { timeout: 1000 });
  }).toPass();
  await expect(page.getByRole('heading', { name: 'Budget' })).toBeVisible();
  const recent = await electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .getMenuItemById('recent')
      .submenu.items.map(({ label }) => label),
  );
  expect(recent).toEqual(['Budget']);
  await electron.close();
});
