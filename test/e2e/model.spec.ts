import path from 'node:path';
import { expect, test } from '../support/app';
import { root } from '../support/paths';
import { scenarioUser } from '../support/scenarios';

const fixture = (name) => path.join(root, 'test/model/fixtures', name);
const openTab = (page, name) => page.getByRole('tab', { name, exact: true }).click();

async function retype(page, editor, text) {
  await editor.click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('an equation is edited, with errors in place, and the baseline still holds', async ({ page, app }) => {
  await app.drop(fixture('zedland.pcim'));
  await expect(app.item('Higher taxes')).toBeVisible();
  await app.item('Zedland').click();
  await expect(page.getByText('The baseline', { exact: true })).toBeVisible();
  await app.checkScreen('model-overview');
  for (const [tab, text, choice] of [
    ['Network', 'Links within the same period', 'The whole model'],
    ['Checks', 'Every equation holds'],
    ['Groups', 'Substitutions'],
  ]) {
    await openTab(page, tab);
    if (choice) await page.getByRole('radio', { name: choice }).check();
    await expect(page.getByText(text).first()).toBeVisible();
    await app.checkScreen(`model-${tab.toLowerCase()}`);
  }

  await openTab(page, 'Equations');
  await page.getByRole('combobox', { name: 'Search variables' }).fill('ZEDNEIMPGNFSKN');
  await page.keyboard.press('Enter');
  const editor = page.getByRole('textbox', { name: 'Equation of ZEDNEIMPGNFSKN' });
  await expect(editor).toContainText('LOG(ZEDNEIMPGNFSKN) = LOG(0.3)');
  const imports = page.getByRole('row', { name: /^ZEDNEIMPGNFSKN Imports/i });
  const before = await imports.textContent();

  await retype(page, editor, '<STOC> LOG(ZEDNEIMPGNFSKN) = -1 + LOG(');
  await page.keyboard.type('zednygdpmktpk');
  await expect(page.getByRole('option', { name: /^ZEDNYGDPMKTPKN/ }).first()).toBeVisible();
  await expect(page.getByText('this bracket is never closed')).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.type(')');
  await expect(editor).toHaveText('<STOC> LOG(ZEDNEIMPGNFSKN) = -1 + LOG(ZEDNYGDPMKTPKN)');
  await expect(page.getByText('this bracket is never closed')).toBeHidden();
  await app.checkScreen('model-equation');
  await page.getByRole('button', { name: 'Apply' }).click();

  await expect(page.getByText('Revision 2')).toBeVisible();
  await expect(page.getByRole('row', { name: /^ZEDNYGDPMKTPKN / })).toBeVisible();
  await expect(imports).toHaveText(before);
  await expect(app.item('Baseline').first()).toHaveAccessibleName(/out of date/i);

  await openTab(page, 'Network');
  await page.getByRole('radio', { name: 'One variable' }).check();
  await page.getByRole('button', { name: 'Open GDP, real' }).press('Enter');
  await expect(page.getByText('Around GDP, real')).toBeVisible();
  await page.getByRole('button', { name: 'Open its card' }).click();
  await expect(page.getByRole('dialog').getByText('What it drives')).toBeVisible();
  await app.checkScreen('model-card');

  await page.getByRole('button', { name: 'Describe…' }).click();
  await page.getByLabel('What charts, tables and slides call it').fill('OUTPUT OF THE ECONOMY');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'OUTPUT OF THE ECONOMY' }).getByRole('button', { name: 'Close' }).click();
  await app.item('Higher taxes').click();
  await expect(page.getByRole('figure').filter({ hasText: 'OUTPUT OF THE ECONOMY' })).toBeVisible();
  await app.command('Describe the variables');
  await page.getByRole('button', { name: 'Take 1 suggestion' }).click();
  await expect(page.getByRole('button', { name: 'Take 1 suggestion' })).toBeHidden();
  await app.checkScreen('model-descriptions');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('figure').filter({ hasText: 'Output of the economy' })).toBeVisible();
});

test('a model is written from nothing, given data and solved', async ({ page, app }) => {
  await app.drop(fixture('klein1.frm'), fixture('klein1.csv'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Baseline');
  await app.command('New model');
  await retype(page, page.getByRole('textbox', { name: 'The model’s equations' }), 'Y = C + G\n<STOC> C = 20 + 0.6*Y');
  await expect(page.getByText('G has no equation and no data yet.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByText('Revision 2')).toBeVisible();

  await openTab(page, 'Overview');
  await page.getByRole('button', { name: 'Type G' }).click();
  await app.checkScreen('model-periods');
  await page.getByRole('button', { name: 'Set the periods' }).click();
  await page.getByRole('textbox', { name: 'Values' }).fill('30');
  await app.checkScreen('model-values');
  await page.getByRole('button', { name: 'Set the values' }).click();
  await expect(page.getByText('The baseline', { exact: true })).toBeVisible();

  await openTab(page, 'Checks');
  await page.getByRole('radio', { name: 'Solver' }).check();
  await page.getByLabel('Method').selectOption({ label: 'Gauss-Seidel' });
  await expect(page.getByText(/^Solved .* by Gauss-Seidel/)).toBeVisible();
  await page.getByLabel('Most iterations').fill('8');
  await expect(page.getByText(/did not converge in 8 iterations/)).toBeVisible();
  await expect(page.getByText(/^Values at each iteration/)).toBeVisible();
  await app.checkScreen('model-solver');
  await page.getByRole('button', { name: 'Reset to the defaults' }).click();
  await expect(page.getByText(/^Solved .* by Newton/)).toBeVisible();

  await openTab(page, 'Data');
  await page.getByRole('gridcell', { name: '30', exact: true }).first().click();
  await page.keyboard.type('40');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('gridcell', { name: '40', exact: true })).toBeVisible();
  await openTab(page, 'Equations');
  await expect(page.getByRole('row', { name: /^Y / }).first()).toContainText('150.00');
});

/** With a title, headings that are no names, decimal commas and a ragged end. */
function accounts() {
  const rows = Array.from({ length: 12 }, (_, t) => {
    const [spending, consumption] = [20 * 1.02 ** t, 80 * 1.02 ** t];
    const cells = [consumption + spending, consumption, spending].map((value) => value.toFixed(3).replace('.', ','));
    return [2013 + t, ...(t === 11 ? cells.with(2, '..') : cells)].join(';');
  });
  const text = [
    'National accounts;;;',
    ';;;',
    'Year;GDP;Consumption (bn);Public spending (bn)',
    ...rows,
    'Invented;;;',
  ];
  return { name: 'accounts.csv', text: text.join('\r\n') };
}

test('a model is written on a messy spreadsheet, forecast, and given a scenario', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  const dialog = page.getByRole('dialog');
  await app.drop(accounts());
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('grid', { name: 'Cells' })).toBeVisible();
  await app.command('New model on these data');
  await expect(app.panel).toContainText('PUBLIC_SPENDING_BN Public spending (bn)');
  await app.checkScreen('model-series');
  const equations = 'GDP = CONSUMPTION_BN + PUBLIC_SPENDING_BN\nINCOME = 0.8*GDP\n<STOC> CONSUMPTION_BN = INCOME(-1)';
  await retype(page, page.getByRole('textbox', { name: 'The model’s equations' }), equations);
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('button', { name: 'Next: data and forecast' }).click();

  await expect(page.getByText('The lags of INCOME have no data')).toBeVisible();
  await app.checkScreen('model-unready');
  await page.getByRole('button', { name: 'Calculate from the equations' }).click();
  await expect(page.getByText('The lags of INCOME')).toBeHidden();
  await page.getByRole('button', { name: /^Forecast Solve/ }).click();
  await expect(dialog.getByLabel('From')).toHaveValue('2025');
  await dialog.getByLabel('Where their data end').selectOption({ label: 'Grow as in their last five years' });
  await app.checkScreen('model-forecast');
  await dialog.getByRole('button', { name: 'Forecast' }).click();
  await expect(page.getByText('The baseline', { exact: true })).toBeVisible();

  await page.getByRole('button', { name: 'Start a scenario' }).click();
  await user.pick(user.step(1), 'Variables', 'Public spending (bn)');
  await user.step(1).getByLabel('Change', { exact: true }).selectOption({ label: 'Change by %' });
  await user.step(1).getByLabel('Value', { exact: true }).fill('40');
  await user.pick(page, 'Variables shown', 'GDP');
  await user.tab('Table');
  // In both, GDP = 0.8 GDP(-1) + spending.
  const gdpAt = (spending) =>
    Array.from({ length: 10 }).reduce((gdp, _, t) => 0.8 * gdp + spending(t), 100 * 1.02 ** 11);
  const grown = (t) => 20 * 1.02 ** (12 + t);
  const effect = 100 * (gdpAt((t) => 1.4 * grown(t)) / gdpAt(grown) - 1);
  await expect.poll(() => user.lastFigures('GDP')).toEqual([expect.closeTo(effect, 1)]);
  await app.checkScreen('model-scenario');
});
