import path from 'node:path';
import { expect, test } from '../support/app';
import { root } from '../support/paths';

const block = (page, id) => page.locator(`[data-block="${id}"]`);
const openTab = (page, name) => page.getByRole('tab', { name }).click();

test('from a file to a counterfactual', async ({ app, page }) => {
  const list = block(page, 'breaks');
  await app.drop(path.join(root, 'resources/examples/breaks/road-emissions.csv'));
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('grid', { name: 'Cells' })).toBeVisible();
  await app.command('Estimate: Breaks in a panel');
  await page.getByRole('textbox', { name: 'Formula' }).fill('log(emissions) ~ log(gdp) + log(population)');
  await expect(list).toContainText('5 breaks in emissions');
  await expect(list.getByRole('row', { name: /Halvia/ })).toContainText(/2008 ± 1\s*Step\s*10.6\s*%/);
  await expect(app.panel).toContainText('Of 348 candidates, expect about 0.35');

  const slider = app.panel.getByRole('slider');
  await slider.press('End');
  await expect(app.panel).toContainText('expect about 35');
  await expect(list).toContainText('7 breaks');
  await app.panel.getByLabel('Significance for breaks', { exact: true }).fill('0.001');

  const slopes = app.panel.getByLabel('Changes in a regressor’s effect', { exact: true });
  await slopes.check();
  await expect(list).toContainText('The size of an effect');
  await expect(list.getByRole('button', { name: /^What if/ }).first()).toBeInViewport({ ratio: 0.99 });
  await slopes.uncheck();

  await app.panel.getByText('Where to look: everywhere').click();
  await app.panel.getByRole('button', { name: 'Units' }).click();
  for (const name of ['Belmark', 'Estoria']) await page.getByRole('option', { name }).click();
  await page.keyboard.press('Escape');
  await app.panel.getByLabel('Different dates for each unit').check();
  await expect(app.panel).toContainText('Of 58 candidates');
  await expect(list).toContainText('2 breaks');

  const note = page.getByLabel('Policy or event behind: Step in Estoria from 2012');
  await note.fill('Road pricing');
  await app.checkScreen('breaks');
  await app.keepEstimate();
  await expect(app.item('Breaks in emissions')).toBeVisible();
  await openTab(page, 'Counterfactuals');
  await expect(block(page, 'counterfactual').locator('canvas')).toHaveCount(2);
  await expect(block(page, 'counterfactual')).toContainText('Without the step');
  await app.checkScreen('counterfactuals');

  await openTab(page, 'Breaks');
  await expect(note).toHaveValue('Road pricing');
  await page.getByRole('button', { name: 'What if not? Step in Estoria from 2012' }).click();
  await expect(app.item('Effect of the step in Estoria from 2012')).toBeVisible();

  await app.item('Breaks in emissions').click();
  await page.getByRole('button', { name: 'Other uses of the equations' }).click();
  await page.getByRole('menuitem', { name: 'What if a break had not happened' }).click();
  await expect(page.getByRole('dialog').getByRole('option')).toHaveCount(2);
  await app.checkScreen('choose-a-break');
  await page.getByRole('option', { name: 'Step in Belmark from 2005' }).click();
  await expect(app.item('Effect of the step in Belmark from 2005')).toBeVisible();
});

test('one equation shows its breaks, paths and terminals', async ({ app, page }) => {
  await app.openExample('Which policies worked?');
  await expect(page.getByLabel('Policy or event behind: Step in Belmark from 2005')).toHaveValue('Carbon tax');
  await app.item('Estoria alone').click();
  await expect(page.getByLabel('Policy or event behind: Step from 2012')).toHaveValue('Road pricing');
  await openTab(page, 'Reduction');
  await expect(block(page, 'terminals')).toContainText('chosen');
  await expect(block(page, 'paths')).toContainText('Model 1');

  await app.panel.getByText('Details of the reduction').click();
  await app.panel.getByLabel('Choose among final models by').selectOption('Akaike');
  await expect(block(page, 'terminals')).toContainText('Akaike');
  await app.checkScreen('reduction');
  await app.panel.getByLabel('Look for breaks').uncheck();
  await expect(page.getByRole('tab', { name: 'Breaks' })).toHaveCount(0);

  // The filter to one unit goes for a panel's method, and comes back for a series.
  await app.panel.getByLabel('Method').selectOption('Breaks in a panel');
  await expect(app.panel).toContainText('Filter: all 360 rows');
  const inPerCent = app.panel.getByLabel('Give sizes in per cent');
  await expect(block(page, 'breaks')).toContainText('%');
  await inPerCent.uncheck();
  await inPerCent.check();
  await page.getByRole('textbox', { name: 'Formula' }).fill('emissions ~ gdp');
  await expect(inPerCent).not.toBeChecked();
  await app.checkScreen('in-levels');
  await app.panel.getByLabel('Method').selectOption('Breaks and selection');
  await expect(app.panel).toContainText(/Filter: \w+, 30 rows/);
  await expect(block(page, 'coefficients')).toContainText(/emissions, \w+, 1995 to 2024/);
});
