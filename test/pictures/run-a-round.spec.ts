import { expect, test } from './guide';

test('run-a-round', async ({ app, page, reader }) => {
  const { dialog } = reader;
  await app.openExample('A forecast round in Veloria');

  await reader.press('New data');
  await page.getByRole('menuitem', { name: 'Outturns for March 2027' }).click();
  await dialog.getByRole('button', { name: 'It is “Unemployment rate”' }).waitFor();
  await reader.picture('round-data');
  await reader.press('It is “Unemployment rate”');
  await expect(dialog).not.toContainText('matches no variable');
  await reader.press('Start a forecast round');

  await expect(page.getByRole('row').nth(1)).toContainText('Household consumption');
  await reader.choose('Later add factors of all that missed', 'Fade by 50% a period');

  await reader.tab('Sheet');
  const sheet = page.getByRole('grid', { name: 'The forecast' });
  const column = await sheet.getByRole('columnheader', { name: '2027' }).getAttribute('aria-colindex');
  await sheet.getByRole('row').filter({ hasText: 'Real GDP' }).locator(`[aria-colindex="${column}"]`).click();
  await page.keyboard.type('2.1\n');
  await page.keyboard.press('ArrowUp');
  await app.panel.getByLabel(/^Note on Real GDP/).fill('Orders are strong.');
  await reader.picture('round-sheet');

  await reader.press('Publish…');
  await reader.answer('March 2027', 'Publish');
  await expect(dialog).toContainText('Spending up by 1% of GDP');

  await reader.press('Done');

  await reader.picture('round-revision');
  await reader.choose('Part opened', 'Outturns, by variable');
  await page.getByText('Track record', { exact: true }).click();
  await expect(page.getByText('The forecasts against what happened')).toBeVisible();

  await reader.menu('Make a briefing');
  await reader.briefing.waitFor();
});
