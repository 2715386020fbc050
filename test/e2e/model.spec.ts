import path from 'node:path';
import { expect, test } from '../support/app';
import { root } from '../support/paths';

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
  await page.getByRole('button', { name: 'Open GDP, real' }).press('Enter');
  await expect(page.getByText('Around GDP, real')).toBeVisible();
  await page.getByRole('button', { name: 'Open its card' }).click();
  await expect(page.getByRole('dialog').getByText('What it drives')).toBeVisible();
  await app.checkScreen('model-card');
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
  await page.getByRole('button', { name: 'Set the periods' }).click();
  await page.getByRole('textbox', { name: 'Values' }).fill('30');
  await page.getByRole('button', { name: 'Set the values' }).click();
  await expect(page.getByText('The baseline', { exact: true })).toBeVisible();

  await openTab(page, 'Solver');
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
