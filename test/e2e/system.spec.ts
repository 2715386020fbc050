import path from 'node:path';
import { startMockServices } from '../data/remote/mock-services';
import { expect, test } from '../support/app';
import { root } from '../support/paths';

const data = path.join(root, 'test/estimation/system/fixtures/system-quarterly.csv');

const block = (page, id) => page.locator(`[data-block="${id}"]`);
const openTab = (page, name) => page.getByRole('tab', { name }).click();

async function pick(page, button, ...names) {
  await page.getByRole('button', { name: new RegExp(`^${button}(:|$)`) }).click();
  for (const name of names) await page.getByRole('option', { name, exact: true }).click();
}

test('builds a three-module system from a file, and forecasts it', async ({ app, page }) => {
  await app.drop(data);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(app.item('system-quarterly')).toBeVisible();
  await app.command('Estimate: Module system');
  await expect(page.getByRole('heading', { name: 'Say what depends on what' })).toBeVisible();

  await pick(page, 'Add an equation', 'Spending');
  await pick(page, 'Regressors of Spending', 'Income', 'Price');
  await page.keyboard.press('Escape');
  await pick(page, 'Add an equation', 'Imports');
  await pick(page, 'Regressors of Imports', 'Spending');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Add an identity' }).click();
  await page.getByLabel('Variable to define').fill('Demand');
  await page.getByLabel('Formula', { exact: true }).fill('Spending + Publik - Imports');
  await page.keyboard.press('Enter');
  await expect(app.panel.getByText(/Publik is not found/)).toBeVisible();
  await page.getByLabel('Formula of Demand').fill('Spending + Public - Imports');
  await page.keyboard.press('Enter');
  await expect(block(page, 'modules')).toContainText('= Spending + Public - Imports');

  await app.panel.getByText('Options for all modules').click();
  await page.getByLabel('Most lags of outcome').fill('1');
  await page.getByLabel('Most lags of regressors').fill('1');
  await expect(block(page, 'modules')).toContainText('lags up to 1 of the outcome and 1 of');

  // OSEM's figures for this system.
  await openTab(page, 'Forecast');
  await page.getByLabel('Fill exogenous paths by').selectOption('Last value');
  const spending = block(page, 'forecast.table').getByRole('row', { name: /Spending/ });
  await expect(spending).toContainText(/368\.8\s*369\.1\s*365\.9\s*379\.8/);
  await app.panel.getByRole('gridcell', { name: '575.1' }).nth(1).click();
  await page.keyboard.type('-5\n');
  await expect(page.getByRole('alert')).toContainText('Income is -5 in 2024Q2');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.type('650\n');
  await expect(spending).toContainText(/368\.8\s*40\d\.\d/);

  await openTab(page, 'Evaluation');
  await page.getByRole('button', { name: 'Evaluate' }).click();
  await expect(block(page, 'evaluation.ar.rmsfe')).toContainText('2023Q1');
  await app.checkScreen('system-evaluation');
  await app.keepEstimate();

  await openTab(page, 'Modules');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import…' }).click();
  const buffer = Buffer.from('type,dependent,independent\nn,Fuel,Cold + Spending\n');
  await (await chooser).setFiles({ name: 'modules.csv', mimeType: 'text/csv', buffer });
  await expect(block(page, 'modules')).toContainText('Fuel');
  await expect(block(page, 'modules')).not.toContainText('Demand');
});

test('the US example opens a module from its network, and gives it options of its own', async ({ app, page }) => {
  await app.openExample('The US economy');
  await expect(block(page, 'modules')).toContainText('Income, TBill and its own past');
  await app.checkScreen('system-modules');

  await block(page, 'network').getByRole('button', { name: 'Open Investment' }).press('Enter');
  await expect(block(page, 'module.coefficients.Investment')).toContainText('log Consumption');
  await app.checkScreen('system-equation');
  for (const tab of ['Diagnostics', 'Fit', 'Forecast', 'Sensitivity']) {
    await openTab(page, tab);
    await expect(page.locator(`[data-block^="${tab.toLowerCase()}"]`).first()).toBeVisible();
    await app.checkScreen(`system-${tab.toLowerCase()}`);
  }

  await openTab(page, 'Forecast');
  await app.panel.getByRole('gridcell').first().click();
  await page.keyboard.press('End');
  const longName = app.panel.getByRole('columnheader').getByText('OtherDemand');
  expect(await longName.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);

  await openTab(page, 'Modules');
  await block(page, 'network').getByRole('button', { name: 'Open Income' }).press('Enter');
  await pick(page, 'Always keep', 'Government');
  await page.keyboard.press('Escape');
  await expect(block(page, 'module.coefficients.Income')).toContainText('log Government');
  await app.panel.getByRole('button', { name: 'Reset' }).click();

  await page.getByRole('button', { name: /^Module: / }).click();
  await page.getByRole('option', { name: /Investment/ }).click();
  await page.getByLabel('Form', { exact: true }).selectOption('Error correction (ECM)');
  await expect(block(page, 'module.coefficients.Investment')).toContainText('Δ log Consumption');
  await openTab(page, 'Modules');
  await expect(block(page, 'modules')).toContainText('Own options apply to Investment.');
});

test('a gap in a spreadsheet with long names leads back to the data', async ({ app, page }) => {
  const rows = Array.from({ length: 12 }, (_, t) => `${2000 + t},${t === 5 ? '..' : 40 + t},${30 + t}`);
  await app.drop({ name: 'trade.csv', text: ['Year,Exports (bn),Imports (bn)', ...rows].join('\n') });
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(app.item('trade')).toBeVisible();
  await app.command('Estimate: Module system');
  await page.getByRole('button', { name: 'Add an identity' }).click();
  await page.getByLabel('Variable to define').fill('Balance');
  await page.getByLabel('Formula', { exact: true }).fill('Exports (bn) - Imports (bn)');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Exports (bn) has a gap: no value for 2005');
  await app.checkScreen('system-gap');
  await page.getByRole('button', { name: 'Open the data' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('trade');
});

test.describe('with a service to download from', () => {
  let services;
  test.beforeAll(async () => (services = await startMockServices()));
  test.afterAll(() => services.close());
  // eslint-disable-next-line no-empty-pattern
  test.use({ serverEnv: ({}, use) => use(services.env) });

  test('downloads what the data lack, and only when asked', async ({ app, page }) => {
    await app.drop(data);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(app.item('system-quarterly')).toBeVisible();
    await app.command('Estimate: Module system');
    await page.getByRole('button', { name: 'Add an identity' }).click();
    await page.getByLabel('Variable to define').fill('Share');
    await page.getByLabel('Formula', { exact: true }).fill('Income / GDP');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('heading', { name: 'The data lack GDP' })).toBeVisible();
    await expect(page.getByText('can download it for the country AT')).toBeVisible();
    await app.checkScreen('system-download');
    expect(services.requests).toEqual([]);
    await page.getByRole('button', { name: 'Download', exact: true }).click();
    await expect(block(page, 'modules')).toContainText('2008Q1 to 2019Q4');
  });
});
