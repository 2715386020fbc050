import { readFileSync } from 'node:fs';
import { island, wf1 } from '../formats/workfiles';
import { expect, test } from '../support/app';
import { hasReferenceKit, reference } from '../support/paths';

test('Pakistan’s workfile is dropped, and agrees with EViews’ own solution', async ({ page, app }) => {
  test.skip(!hasReferenceKit, 'It needs the World Bank’s workfile.');
  await app.drop(reference('data/public/PAKSoln.wf1'));
  await expect(page.getByText('303 of 303 variables agree with EViews’ own solution.')).toBeVisible();
  await expect(page.getByRole('figure').first()).toBeVisible();
  await expect(app.item('EViews')).toBeVisible();
  await app.checkScreen('eviews-overview');

  await page.getByRole('tab', { name: 'Equations' }).click();
  await page.getByRole('combobox', { name: 'Search variables' }).fill('PAKNECONPRVTKN PAKNYGDPMKTPKN');
  await expect(app.panel.getByRole('listbox').getByRole('option')).toHaveCount(2);
  await page.keyboard.press('Enter');
  await page.getByText('Typeset, and as written in EViews').click();
  await expect(page.getByRole('heading', { name: 'As written in EViews' })).toBeVisible();
  await expect(page.getByText('Estimated in EViews · 1986–2017')).toBeVisible();
  await expect(page.getByRole('row', { name: /^C\(10\) 0\.0303/ })).toBeVisible();
  await app.checkScreen('eviews-equation');
});

test('a disagreement leads to its equation and period, and the model goes back to EViews', async ({ page, app }) => {
  const changed = island({ series: { CONS_A: [NaN, 1, 0, 2, 0, 0] } });
  await app.drop({ name: 'island.wf1', text: wf1(changed) });
  await expect(page.getByText('0 of 3 variables agree with EViews’ own solution.')).toBeVisible();
  await expect(app.item('Spending')).toBeVisible();
  await page.getByRole('button', { name: 'See the report' }).click();
  await expect(page.getByText('Equations that do not hold on the stored solution')).toBeVisible();
  await app.checkScreen('eviews-agreement');
  await page.getByRole('button', { name: 'CONS', exact: true }).first().click();
  const card = page.getByRole('dialog');
  await expect(card.getByText('What drives it in 2023')).toBeVisible();
  await expect(card.getByText('CONS = C(1) + C(2)*Y').first()).toBeVisible();
  await app.checkScreen('eviews-card');
  await card.getByRole('button', { name: 'Close' }).click();

  const saved = [];
  page.on('download', (download) => saved.push(download));
  await app.command('Export for EViews');
  await expect.poll(() => saved.length).toBeGreaterThan(0);
  expect(readFileSync(await saved[0].path()).length).toBeGreaterThan(100);
});

test('a text’s faults are mended in place, and its workfile follows it', async ({ page, app }) => {
  const lines = [
    "' The island",
    ':EQ_C',
    '@ADD cons cons_a',
    'inv = b(2)*y(-1) + k',
    '@IDENTITY y = cons + inv + g',
    'rate = @pchh(y)',
    'g = @mystery(y)',
  ];
  await app.drop({ name: 'island.txt', text: lines.join('\r\n') });
  await expect(page.getByText('3 statements of the model’s text could not be read.')).toBeVisible();
  await app.drop({ name: 'data.wf1', text: wf1(island({ models: [] })) });
  await expect(page.getByText('2 statements of the model’s text could not be read.')).toBeVisible();
  await app.checkScreen('eviews-unread');

  await page.getByRole('button', { name: 'Show the lines' }).click();
  const faults = page.getByRole('list', { name: 'Statements that cannot be read' }).getByRole('listitem');
  await expect(faults).toHaveText([/Line 6 @PCHH is an unknown function/, /Line 7 @MYSTERY/]);
  await expect(page.locator('.cm-lintRange-error')).toHaveText(['@pchh', '@mystery']);
  await app.checkScreen('eviews-mend');
  await faults.first().getByRole('button', { name: 'Line 6' }).click();
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText('rate = @pch(y)');
  await expect(faults).toHaveCount(1);
  await page.getByRole('button', { name: 'Make G exogenous' }).click();
  await expect(page.getByRole('figure').first()).toBeVisible();

  await page.getByRole('tab', { name: 'Equations' }).click();
  await page.getByRole('combobox', { name: 'Search variables' }).fill('RATE');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('row', { name: /^Y Output/ })).toContainText(island().series.Y_0[1].toFixed(2));
});
