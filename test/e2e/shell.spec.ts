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
