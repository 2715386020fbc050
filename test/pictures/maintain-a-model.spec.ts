import { expect, test } from './guide';

test('maintain-a-model', async ({ app, page, reader }) => {
  const { dialog } = reader;
  const check = async (name) => {
    await reader.tab('Checks');
    await page.getByRole('radio', { name }).check();
  };
  await app.openExample('A forecast round in Veloria');
  await app.item('Veloria').click();

  await check('Tracking');
  await expect(page.getByText('The equations that miss most')).toBeVisible();
  await reader.picture('model-tracking');

  await reader.tab('Equations');
  await page.getByRole('option', { name: /^Household consumption CONS$/ }).click();
  await page.getByRole('textbox', { name: 'Equation of CONS' }).waitFor();
  await reader.press('Estimate…');
  for (const number of ['0.0027', '0.4', '0.2', '0.0004']) await reader.press(number, dialog);
  await reader.sees(dialog, '0.563');
  await reader.picture('model-estimate');
  await reader.press('Apply', dialog);
  await expect(page.getByText('Revision 2')).toBeVisible();

  await page.getByRole('option', { name: /^Policy interest rate RATE$/ }).click();
  const editor = page.getByRole('textbox', { name: 'Equation of RATE' });
  await expect(editor).toContainText('1.5*');
  await editor.fill((await editor.innerText()).replace('1.5*', '2.5*'));
  await page.getByLabel('Set add factors so that the baseline still holds').check();

  await reader.press('Apply');
  await expect(page.getByText('Revision 3')).toBeVisible();

  await check('Standard shocks');
  await reader.picture('model-shocks');

  await reader.press('Update everything');
  await expect(dialog).toContainText('Baseline');
});
