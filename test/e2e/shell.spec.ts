import { renameSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/app';

test('a new project opens, and is there after a restart', async ({ app, page }) => {
  await app.checkScreen('welcome');
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByLabel('Name').fill('Budget 2027');
  await app.checkScreen('question');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Budget 2027' })).toBeVisible();
  await page.keyboard.press('Control+k');
  await app.checkScreen('palette');
  await page.keyboard.press('Escape');
  await app.restart();
  await expect(page.getByRole('heading', { name: 'Budget 2027' })).toBeVisible();
});

test('items are renamed, moved, binned, restored and undone, from the keyboard', async ({ app, page }) => {
  await app.openExample('A carbon tax in Zedland');
  const scenarios = page.getByRole('tree', { name: 'Scenarios' }).getByRole('treeitem');
  await app.item('Oil shock and slump').press('F2');
  await page.getByRole('dialog').getByLabel('Name').fill('Oil');
  await page.keyboard.press('Enter');
  await app.item('Oil').press('Alt+ArrowUp');
  await expect(scenarios).toHaveText([
    'Baseline',
    'Carbon tax 50',
    'Tax 50, all paid back',
    'Oil',
    'Emissions down 30%',
  ]);

  await app.item('Carbon tax 50').press('Delete');
  await expect(scenarios).toHaveText(['Baseline', 'Oil', 'Emissions down 30%']);
  await app.command('Open the bin');
  await expect(page.getByRole('button', { name: 'Restore Carbon tax 50' })).toBeVisible();
  await app.checkScreen('bin');
  await page.getByRole('button', { name: 'Restore Carbon tax 50' }).click();
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(scenarios).toHaveCount(5);

  await app.restart();
  for (const step of ['Restore', 'Delete', 'Move', 'Rename']) {
    await expect(page.getByRole('button', { name: new RegExp(`^Undo: ${step}`) })).toBeVisible();
    await page.keyboard.press('Control+z');
  }
  await expect(scenarios.last()).toHaveText('Oil shock and slump');

  // A list goes back when its choice is cancelled.
  await page.getByRole('tree', { name: 'Comparisons' }).getByRole('treeitem').click();
  await page.getByRole('tab', { name: 'Table' }).click();
  const table = page.getByRole('combobox', { name: 'Table', exact: true });
  await table.selectOption('Lay out a table…');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(table.locator(':checked')).toHaveText('Chosen variables');

  // A double click does a slow thing once, and a dialog that is refused says why and stays open.
  await page.getByRole('button', { name: 'Make a briefing' }).dblclick();
  await expect(page.getByRole('button', { name: 'Present' })).toBeVisible();
  await page.getByRole('tree', { name: 'Models' }).getByRole('treeitem').click();
  await page.getByRole('button', { name: 'Add or drop periods…' }).click();
  await page.getByLabel('First period').fill('soon');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('is not a period');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tree', { name: 'Reports' }).getByRole('treeitem')).toHaveCount(2);
});

test('the manual opens offline, and a file that is no project is refused by name', async ({ app, page }) => {
  await page.keyboard.press('F1');
  const manual = page.getByRole('dialog', { name: 'Manual' });
  await manual.getByRole('link', { name: 'Cost a policy', exact: true }).click();
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Cost a policy');
  await expect(manual.getByRole('img').first()).toHaveJSProperty('naturalWidth', 1280);
  await app.checkScreen('manual');
  const step = manual.getByRole('heading', { name: '4. Allow for uncertainty' });
  await step.scrollIntoViewIfNeeded();
  await expect(step).toBeInViewport();
  await page.keyboard.press('Escape');
  await expect(manual).toBeHidden();
  await page.keyboard.press('F1');
  await expect(step).toBeInViewport();
  await page.keyboard.press('Escape');

  await app.drop({ name: 'letter.ceteris', text: 'Dear minister' });
  await expect(page.getByRole('alert')).toHaveText('letter.ceteris is not a Ceteris project.');
});

test('a change that cannot be written is not called saved, and is written once it can be', async ({ app, page }) => {
  await app.openExample('A carbon tax in Zedland');
  await app.settled();
  const file = path.join(app.home, 'A carbon tax in Zedland.ceteris');
  renameSync(file, `${file}.away`);
  await app.panel.getByLabel('Notes').fill('For the minister');
  await expect(page.getByRole('alert')).toContainText('was moved or replaced');
  const status = page.getByRole('contentinfo');
  await expect(status).toContainText('Not saved');
  await app.checkScreen('not-saved');

  renameSync(`${file}.away`, file);
  await status.getByRole('button', { name: 'Try again' }).click();
  await expect(status.getByText('Saved', { exact: true })).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.restart();
  await expect(app.panel.getByLabel('Notes')).toHaveValue('For the minister');
});
