import { accountsCsv, panelCsv } from '../estimation/linking/sample-data';
import { expect, test } from '../support/app';

async function importCsv(app, page, name, text) {
  await app.drop({ name, text });
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function pick(page, button, option) {
  await page.getByRole('button', { name: button }).click();
  await page.getByRole('listbox').getByRole('option', { name: option, exact: true }).click();
}

test('file, estimate, model, scenario, why, new data, update everything', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const formula = page.getByRole('textbox', { name: 'Formula' });
  await importCsv(app, page, 'emissions.csv', panelCsv(2017));

  await app.command('New estimate');
  await app.checkScreen('methods');
  await dialog.getByRole('button', { name: /Breaks in a panel/ }).click();
  await expect(page.getByRole('button', { name: 'Unit: country' })).toBeVisible();
  await pick(page, /^Outcome: Choose/, 'emissions');
  await page.getByLabel('Outcome: how it enters').selectOption('log');
  await pick(page, 'Add a regressor', 'gdp');
  await expect(formula).toHaveText('log(emissions) ~ gdp');

  await formula.fill('log(emissions) ~ log(gpd)');
  await expect(app.panel).toContainText('The data have no column "gpd"');
  await formula.fill('log(emissions) ~ log(gdp) + lag(log(emissions))');
  await expect(page.getByLabel('Regressor 2: how it enters').locator(':checked')).toHaveText('lagged log');
  await app.keepEstimate('Breaks in a panel');
  await app.checkScreen('estimate');

  await app.panel.getByLabel('Method').selectOption('Panel with common factors');
  await expect(page.getByRole('tab', { name: 'Factors', exact: true })).toBeVisible();
  await page.getByRole('button', { name: 'Discard' }).click();
  await expect(page.getByRole('tab', { name: 'Counterfactuals' })).toBeVisible();

  await page.getByRole('button', { name: 'Use as a model' }).click();
  await expect(app.panel).toContainText('The model follows this estimate');

  await app.item('Breaks in a panel').click();
  await page.getByRole('button', { name: 'What if not? Step in Borland from 2012' }).click();
  await expect(page.getByText('Cumulative effect, 2012–2017')).toBeVisible();
  await app.checkScreen('break-effect');

  await app.item('Without the step in Borland from 2012').click();
  await page.getByRole('tab', { name: 'Why' }).click();
  await page.getByRole('radio', { name: 'Assumptions' }).check();
  await expect(page.getByRole('heading', { name: 'What moves emissions, Borland' })).toBeVisible();
  await expect(page.getByRole('row')).toContainText(['Cause', 'Step in Borland from 2012', 'Total']);

  await importCsv(app, page, 'emissions.csv', panelCsv(2019));
  await app.command('Update everything');
  await expect(dialog).toContainText('152 observations, from 136.');
  await expect(dialog).toContainText('Its effect on emissions, Borland moved most');
  await dialog.getByRole('button', { name: 'Before and now' }).last().click();
  await app.checkScreen('what-moved');
  await dialog.getByRole('button', { name: 'Compare in full' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('against its earlier result');
  await expect(page.getByRole('figure').first()).toBeVisible();
  await app.item('Effect of the step in Borland from 2012').click();
  await expect(page.getByText('Cumulative effect, 2012–2019')).toBeVisible();
});

test('estimates are filtered, set side by side, and put into an imported model', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  await app.drop(
    { name: 'host.frm', text: 'C = 0.7*INCOME\nSAVING = INCOME - C' },
    { name: 'host.csv', text: accountsCsv().replace('Consumption', 'C') },
  );
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Baseline');
  await app.drop({ name: 'accounts.csv', text: accountsCsv() });
  await dialog.getByRole('button', { name: 'Add it as a data set instead' }).click();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toBeHidden();
  await app.command('Estimate: Breaks and selection');
  await page.getByRole('textbox', { name: 'Formula' }).fill('log(Consumption) ~ log(Income)');
  await app.keepEstimate();

  await app.panel.getByText('Filter: all 72 rows').click();
  await pick(page, 'Add a filter', 'quarter');
  await app.panel.getByLabel('To', { exact: true }).fill('2016');
  await page.keyboard.press('Tab');
  await expect(app.panel).toContainText('Filter: 60 rows');
  await app.keepEstimate('Until 2016', 'Keep as new');
  await page.getByRole('button', { name: 'Set side by side' }).click();
  await expect(page.getByRole('row', { name: /Observations/ })).toHaveText(/72\s*60/);
  await app.checkScreen('side-by-side');

  await app.item('Until 2016').click();
  await page.getByRole('button', { name: 'Other uses of the equations' }).click();
  await page.getByRole('menuitem', { name: 'Put into a model' }).click();
  await pick(page, 'Consumption in the model', 'C');
  await expect(dialog).toContainText('Its equation is replaced.');
  await app.checkScreen('placement');
  await dialog.getByRole('button', { name: 'Put into the model' }).click();
  await expect(page.getByText('The model now follows the estimate')).toBeVisible();
});
