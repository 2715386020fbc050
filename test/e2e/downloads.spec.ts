import { eurostatError, inventedSeries, startMockServices } from '../data/remote/mock-services';
import { expect, test as base } from '../support/app';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mock: async ({}, use) => {
    const mock = await startMockServices((url) =>
      url.searchParams.get('na_item') === 'P99' ? eurostatError(400, 100, 'No results') : inventedSeries(url),
    );
    await use(mock);
    await mock.close();
  },
  serverEnv: ({ mock }, use) => use(mock.env),
});

test('a dictionary is edited, and its variables are downloaded only when asked', async ({ app, page, mock }) => {
  await page.getByRole('button', { name: 'New project' }).click();
  await page.keyboard.press('Enter');
  await expect(app.sidebar).toBeVisible();
  await app.command('Download from Eurostat');
  await app.checkScreen('new-dictionary');
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByLabel('Country', { exact: true }).selectOption('Sweden');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await app.panel.getByLabel('Its code').fill('P99');
  for (const name of ['GDP', 'Export', 'Import']) await page.getByLabel(`Download ${name}`, { exact: true }).check();
  await app.settled();
  expect(mock.requests).toEqual([]);

  await page.getByRole('button', { name: 'Download 3' }).click();
  await expect(page.getByRole('row', { name: /Real imports/ })).toContainText('2000Q1–2019Q4');
  await expect(page.getByRole('row', { name: /Real exports/ })).toContainText('Failed');
  await expect(app.panel).toContainText('Flagged provisional: 2019Q4');
  expect(mock.requests.map((url) => url.searchParams.get('geo'))).toEqual(['SE', 'SE', 'SE']);
  await app.checkScreen('dictionary');
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(page.getByRole('columnheader', { name: 'Import' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Newer file…' })).toHaveCount(0);

  await app.command('Download from Eurostat');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Load a dictionary…' }).click();
  const buffer = Buffer.from('model_varname;full_name;database;dataset_id;freq\nOil-1;Oil;local;;a\n');
  await (await chooser).setFiles({ name: 'own.csv', mimeType: 'text/csv', buffer });
  await expect(app.panel).toContainText('"Oil-1" must not hold');
  await app.checkScreen('own-dictionary');
});
