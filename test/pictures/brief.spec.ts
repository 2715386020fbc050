import { expect, test } from './guide';

test('brief', async ({ app, page, reader }) => {
  const { dialog } = reader;
  const results = page.getByRole('region', { name: 'Results' });
  await app.openExample('A carbon tax in Zedland');

  await app.item('Carbon tax 50').click();
  await reader.step(1).waitFor();
  await reader.menu('Make a briefing');
  await reader.briefing.waitFor();
  await reader.picture('brief-draft');

  await reader.press('Add a part');
  await page.getByRole('menuitem', { name: /^Text/ }).click();
  await app.panel.getByRole('textbox', { name: 'Text' }).fill('In 2030 GDP is ');
  await reader.press('Insert a figure');
  await dialog.getByRole('button', { name: /^Variable/ }).click();
  await page.getByRole('option', { name: /Real GDP/ }).click();
  await reader.choose('Period', '2030', dialog);
  await reader.press('Insert', dialog);
  await expect(results).toContainText(/In 2030 GDP is [\d.]+% lower/);

  await reader.press('Present');
  await expect(dialog).toContainText('1 /');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('s');
  await dialog.getByRole('slider').first().fill('80');
  await reader.picture('brief-slide');
  await page.keyboard.press('Escape');

  await reader.choose('Language', 'French', app.panel);

  await reader.press('Translations…');
  await dialog.getByLabel('Carbon tax 50', { exact: true }).fill('Taxe carbone');
  await reader.press('Save', dialog);
  await expect(results).toContainText('Taxe carbone');

  await reader.press('Export');

  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'PowerPoint' }).click();
  await download;
  await reader.press('Freeze a copy');
  await expect(page.getByText('A dated copy is frozen')).toBeVisible();
});
