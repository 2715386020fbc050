import { expect, test } from '../support/app';
import { scenarioUser } from '../support/scenarios';

const example = 'A carbon tax in Zedland';

test('a kind is changed on its card and in the grid, and the table follows', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  const dialog = page.getByRole('dialog');
  await app.openExample(example);
  await app.item('Carbon tax 50').click();
  await user.tab('Table');
  await page.getByRole('button', { name: 'Budget balance (points of GDP)' }).click();
  await expect(dialog).toContainText('This is a guess');
  await app.checkScreen('card-facts');
  await dialog.getByLabel('Kind').selectOption({ label: 'Other' });
  await expect(dialog).not.toContainText('This is a guess');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Budget balance', exact: true })).toBeVisible();

  await page.getByRole('button', { name: 'Carbon emissions (%)' }).click();
  await dialog.getByRole('button', { name: 'Unpin' }).click();
  await expect(dialog.getByRole('button', { name: 'Pin', exact: true })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('row').filter({ hasText: 'Carbon emissions' })).toHaveCount(0);

  await app.command('Describe the variables');
  await dialog.getByRole('gridcell', { name: 'Other', exact: true }).first().click();
  await app.checkScreen('facts-grid');
  await page.keyboard.type('bal\n');
  await expect(dialog.getByRole('gridcell', { name: 'Balance', exact: true })).toBeVisible();
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('button', { name: 'Budget balance (points of GDP)' })).toBeVisible();
  await expect(app.panel.getByRole('button', { name: 'Kept' })).toBeVisible();

  await page.getByLabel('Measure').selectOption({ label: '% from baseline' });
  await expect(page.getByText(/· % from baseline ·/)).toBeVisible();
  await expect(page.getByRole('button', { name: 'Budget balance (points of GDP)' })).toBeVisible();
});

test('a table is laid out, saved, and filled by other scenarios', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  const dialog = page.getByRole('dialog');
  const choose = (label) => page.getByRole('combobox', { name: 'Table', exact: true }).selectOption({ label });
  await app.openExample(example);
  await app.item('Baseline').click();
  await user.tab('Table');
  await choose('The economy at a glance');
  await expect(page.getByRole('row').filter({ hasText: 'Output and demand' })).toBeVisible();
  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  await dialog.getByLabel('Name').fill('Trade');
  await dialog.getByRole('button', { name: 'Calculated row' }).click();
  await dialog.getByLabel(/^Formula of row/).fill('F - Z');
  await expect(dialog).toContainText('no row with figures has that letter');
  await dialog.getByLabel(/^Formula of row/).fill('F - G');
  await dialog
    .getByLabel(/^Label of row/)
    .last()
    .fill('Exports less imports');
  await app.checkScreen('layout');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('heading', { name: 'Trade' })).toBeVisible();
  const [[exports, gap], [imports]] = [await user.lastFigures('Exports'), await user.lastFigures(/^\s*Imports/)];
  expect(Math.abs(gap - (exports - imports))).toBeLessThan(0.11);

  await app.item('Paying the tax back').click();
  await user.tab('Table');
  await choose('Trade');
  await page.getByRole('button', { name: 'Table options' }).click();
  await page.getByRole('button', { name: 'Add an average over a span' }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('columnheader', { name: '2025–2029' })).toBeAttached();
  await expect(page.getByRole('row').filter({ hasText: 'Tax 50, all paid back' }).first()).toBeVisible();
  await app.checkScreen('laid-out');
});

test('a scenario gives its multipliers, and GDP its growth by part', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.drop(
    { name: 'keynes.frm', text: 'CONS = 20 + 0.6*GDP\nGDP = CONS + GOV' },
    { name: 'keynes.csv', text: 'year,GOV\n2020,20\n2021,20\n2022,24' },
  );
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', 'GOV');
  await user.step(1).getByLabel('Value', { exact: true }).fill('30');
  await user.tab('Table');
  await page.getByRole('combobox', { name: 'Table', exact: true }).selectOption({ label: 'Multipliers' });
  await expect.poll(() => user.lastFigures('GDP: cumulative')).toEqual([2.5]);
  await app.checkScreen('multipliers');

  await app.item('Baseline').click();
  await user.tab('Why');
  await page.getByRole('radio', { name: 'Growth by part' }).check();
  await expect(page.getByRole('heading', { name: 'Contributions to the growth of GDP' })).toBeVisible();
  await expect.poll(() => user.lastFigures(/CONS|GOV|Total/)).toEqual([6, 4, 10]);
  await app.checkScreen('contributions');
});
