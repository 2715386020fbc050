import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeTable } from '../../core/data/write/write-table';
import { readTable } from '../../core/formats/read-table';
import { expect, test } from '../support/app';
import { hasReferenceKit, reference, root, scratchFolder } from '../support/paths';
import { scenarioUser } from '../support/scenarios';

const klein = [
  'CONS = a + b*PROF + d*PROF(-1) + e*(WP + WG)',
  'INV = a + b*PROF + d*PROF(-1) + e*KAP(-1)',
  'WP = a + b*GNP + d*GNP(-1) + e*TREND',
];
const instruments = '1, GOV, TAX, WG, TREND, PROF(-1), KAP(-1), GNP(-1)';

async function importKlein(app, page) {
  const table = await readTable(readFileSync(path.join(root, 'test/model/fixtures/klein1.csv')), 'klein.csv');
  const file = path.join(scratchFolder(), 'Klein.xlsx');
  writeFileSync(file, await writeTable(table, file));
  await app.drop(file);
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function enter(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test('Klein’s model from a spreadsheet, by two-stage least squares, to a multiplier', async ({ app, page }) => {
  const user = scenarioUser(page, app);
  await importKlein(app, page);
  await app.command('New model on these data');
  await page.getByRole('textbox', { name: 'The model’s equations' }).click();
  const behavioural = klein.map((text) => `<STOC> ${text}\n@COEFFICIENTS a, b, d, e\n@INSTRUMENTS ${instruments}\n`);
  await page.keyboard.insertText(
    `${behavioural.join('')}GNP = CONS + INV + GOV\nPROF = GNP - TAX - WP\nKAP = KAP(-1) + INV`,
  );
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('Revision 2')).toBeVisible();

  await user.tab('Equations');
  await enter(page.getByRole('combobox', { name: 'Search variables' }), 'CONS');
  await expect(page.getByRole('row', { name: /^e\b/ }).first()).toContainText('0.810');
  await expect(page.getByRole('row', { name: /Sargan/ })).toBeVisible();
  await app.checkScreen('equation-page');

  await user.tab('Overview');
  await page.getByRole('button', { name: 'Start a scenario' }).click();
  await user.pick(user.step(1), 'Variables', 'GOV');
  await user.step(1).getByLabel('Change', { exact: true }).selectOption({ label: 'Add' });
  await user.step(1).getByLabel('Value', { exact: true }).fill('1');
  await user.tab('Table');
  await page.getByLabel('Measure').selectOption({ label: 'Difference from baseline' });
  // The impact multiplier is 1/(1 − (0.0173 + 0.1502)(1 − 0.4389) − 0.8102 × 0.4389).
  await expect(page.getByRole('row', { name: /^GNP/ }).getByRole('cell').nth(1)).toHaveText(/^1\.82?$/);
});

test('an equation on a data set is picked, typed, instrumented, and its residuals saved', async ({ app, page }) => {
  await importKlein(app, page);
  await app.command('New estimate');
  await page.getByRole('group', { name: 'Methods' }).getByRole('button').first().click();
  for (const [button, option] of [
    [/^Outcome: Choose/, 'CONS'],
    ['Add a regressor', 'GNP'],
  ]) {
    await page.getByRole('button', { name: button }).click();
    await page.getByRole('listbox').getByRole('option', { name: option, exact: true }).click();
  }
  const equation = page.getByRole('textbox', { name: 'Equation', exact: true });
  await expect(equation).toHaveText('CONS = b0 + b1*GNP');
  await enter(app.panel.getByLabel('Sample from'), '1925');
  await expect(page.getByText('CONS · 1925 to 1941').first()).toBeVisible();
  await app.checkScreen('equation-picked');

  await equation.fill(klein[0]);
  await enter(app.panel.getByLabel('Sample from'), '');
  await enter(app.panel.getByLabel('Instruments'), '1, GOV');
  await expect(app.panel).toContainText('fewer instruments than coefficients');
  await enter(app.panel.getByLabel('Instruments'), instruments);
  await expect(page.getByRole('row', { name: /^e · WP \+ WG/ })).toContainText('0.810');
  await app.checkScreen('equation-typed');

  await page.getByRole('button', { name: 'Other uses of the equations' }).click();
  await page.getByRole('menuitem', { name: /^Save the residuals/ }).click();
  await expect(page.getByRole('heading', { name: 'Fit of CONS' })).toBeVisible();
});

test.describe('in an imported model', () => {
  test.skip(!hasReferenceKit, 'It needs the World Bank’s model.');

  test('an equation is estimated again and applied in five clicks', async ({ app, page }) => {
    const dialog = page.getByRole('dialog');
    await app.drop(reference('data/public/pak.pcim'));
    await expect(app.item('Baseline')).toBeVisible({ timeout: 30_000 });
    await app.item('Pakistan').click();

    await page.getByRole('tab', { name: 'Equations' }).click();
    await page.getByRole('listbox', { name: 'Variables' }).getByRole('option').first().waitFor();
    await enter(page.getByRole('combobox', { name: 'Search variables' }), 'PAKNECONPRVTKN');
    await app.settled();
    await page.getByRole('button', { name: 'Estimate…' }).click();
    await dialog.getByRole('button', { name: 'Free all' }).click();
    await expect(dialog.getByRole('region', { name: 'What it would change' })).toContainText('moved most');
    await app.checkScreen('estimate-in-model');
    await dialog.getByRole('button', { name: 'Apply' }).click();
    await expect(page.getByText('The model has the new estimates.')).toBeVisible();
    await expect(page.getByRole('row', { name: /Breusch-Godfrey/ })).toBeVisible();

    await page.getByRole('button', { name: 'Estimate all…' }).click();
    await enter(dialog.getByLabel('Sample to'), '2012');
    await expect(dialog.getByRole('button', { name: 'Apply to 1 equation' })).toBeEnabled();
    await app.checkScreen('estimate-all');
    await dialog.getByRole('button', { name: 'Cancel' }).click();

    await page.getByRole('button', { name: 'Estimate…' }).click();
    await expect(dialog.getByText('Old and new coefficients')).toBeVisible();
    await dialog.getByRole('button', { name: 'Improve it' }).click();
    await page.getByRole('menuitem', { name: /^Drop terms/ }).click();
    await app.checkScreen('handed-over');
    await page.getByRole('button', { name: 'Back to the model…' }).click();
    await expect(dialog.getByText('Old and new coefficients')).toBeVisible();
  });
});
