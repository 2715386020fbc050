import { expect, test } from './guide';

test('find-what-worked', async ({ app, page, reader }) => {
  const list = page.locator('[data-block="breaks"]');
  await app.openExample('Which policies worked?');

  await app.item('Road emissions').click();
  await reader.press('Estimate…');
  await reader.dialog.getByRole('button', { name: /^Breaks in a panel/ }).click();
  await page.getByRole('textbox', { name: 'Formula' }).fill('log(emissions) ~ log(gdp) + log(population)');
  await expect(list).toContainText('5 breaks');
  await reader.sees(app.panel, '348', '0.35');

  const significance = app.panel.getByLabel('Significance for breaks', { exact: true });
  await significance.fill('0.1');
  await expect(list).toContainText('7 breaks');
  await significance.fill('0.001');
  await expect(list).toContainText('5 breaks');

  await page.getByLabel('Policy or event behind: Step in Estoria from 2012').fill('Road pricing');
  await app.keepEstimate();
  await reader.picture('breaks-found');

  await reader.press('What if not? Step in Estoria from 2012');
  await page.getByText('Cumulative effect, 2012–2024').waitFor();
  await reader.picture('breaks-effect');

  await app.item('Breaks in emissions').click();
  await reader.press('Make a briefing');
  await reader.briefing.waitFor();
});
