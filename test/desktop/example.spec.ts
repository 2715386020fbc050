import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { island, wf1 } from '../formats/workfiles';
import { root, scratchFolder } from '../support/paths';
import { scenarioUser } from '../support/scenarios';
import { launch } from './electron';

test('on the example, a carbon tax is added, kept and exported, and is there after a restart', async () => {
  const home = scratchFolder();
  let app = await launch(home);
  let user = scenarioUser(app.page, app);
  await app.openExample('A carbon tax in Zedland');
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', 'Carbon tax, dollars');
  await user.step(1).getByLabel('From').selectOption({ label: '2026' });
  await user.step(1).getByLabel('Value', { exact: true }).fill('40');
  await user.keep('Tax 40');
  await user.tab('Table');

  await app.item('Briefing: Paying the tax back').click();
  for (const [format, name, mark] of [
    ['PDF', 'briefing.pdf', '%PDF'],
    ['PowerPoint', 'briefing.pptx', 'PK'],
    ['Word', 'briefing.docx', 'PK'],
  ]) {
    const file = path.join(home, name);
    await app.willSaveAs(file);
    await app.page.getByRole('button', { name: 'Export', exact: true }).click();
    await app.page
      .getByRole('menuitem', { name: new RegExp(`^${format}`) })
      .first()
      .click();
    await expect.poll(() => existsSync(file)).toBe(true);
    expect(readFileSync(file, 'latin1').startsWith(mark)).toBe(true);
  }

  await app.item('Tax 40').click();
  await app.panel.getByLabel('Notes').fill('Typed just before quitting');
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(980, 640));
  await app.electron.close();

  app = await launch(home);
  user = scenarioUser(app.page, app);
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('Tax 40');
  await expect.poll(() => user.lastFigures('Carbon emissions')).toEqual([expect.closeTo(-16.95, 1)]);
  await expect(app.panel.getByLabel('Notes')).toHaveValue('Typed just before quitting');
  const size = await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  expect(size).toEqual([980, 640]);
  await app.electron.close();
});

test('a model file on the command line, as from a double click, starts a project', async () => {
  const app = await launch(scratchFolder(), path.join(root, 'test', 'model', 'fixtures', 'zedland.pcim'));
  await expect(app.item('Baseline').first()).toBeVisible();
  await app.electron.close();
});

test('a workfile is opened and solved, and agrees with the solution that it holds', async () => {
  const home = scratchFolder();
  const file = path.join(home, 'island.wf1');
  writeFileSync(file, wf1(island()));
  const app = await launch(home, file);
  await expect(app.page.getByText('3 of 3 variables agree with EViews’ own solution.')).toBeVisible();
  await app.electron.close();
});
