import { readFileSync } from 'node:fs';
import { workbook } from '../data/support';
import { expect, test } from '../support/app';

const countries = ['Österreich', 'Belgien', 'Dänemark'];

/** As a German spreadsheet saves it, with a title, a word among the numbers, and codes that pass for numbers. */
function messyFile({ quarters = 12, revised = 0 } = {}) {
  const rows = countries.flatMap((country, c) =>
    Array.from({ length: quarters }, (_, t) => {
      const date = `01.${String(1 + 3 * (t % 4)).padStart(2, '0')}.${2020 + Math.floor(t / 4)}`;
      const output = `${c + 1}.${100 + 9 * t + ((t * 7) % 5) * 6 + (c === 1 && t === 11 ? revised : 0)},5`;
      return `${country};${date};${4010 + c};${c === 0 && t === 2 ? 'folgt' : output};${c === 2 && t < 3 ? '..' : `${c + (t % 3)},25`}`;
    }),
  );
  const text = [
    'Volkswirtschaftliche Gesamtrechnung;;;;',
    ';;;;',
    'Land;Datum;Region;BIP;Zins',
    ...rows,
    ';;;;',
    'Quelle: erfunden;;;;',
  ];
  return { name: 'konten.csv', text: Buffer.from(text.join('\r\n'), 'latin1') };
}

const cell = (grid, row, column) => grid.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);

test('imports a messy file with one correction, mends it, and takes a newer one', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const grid = page.getByRole('grid', { name: 'Cells' });
  await app.drop(messyFile());
  const preview = dialog.getByRole('grid', { name: 'Preview' });
  await expect(dialog).toContainText('A panel by Land and Datum: 36 rows, 5 columns');
  await expect(preview.getByRole('row').nth(1)).toHaveText(/Österreich\s*2020Q1\s*4010\s*1,100.5\s*0.25/);
  await dialog.getByLabel('Type of Region').selectOption('Text');
  await expect(preview.getByRole('columnheader', { name: 'Region' })).toContainText('Text');
  await app.checkScreen('import');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();

  await expect(grid.getByRole('columnheader', { name: 'Region' })).toContainText('Text');
  await page.getByRole('button', { name: 'Show', exact: true }).click();
  await expect(cell(grid, 3, 4)).toHaveAttribute('aria-selected', 'true');
  await app.checkScreen('cells');
  await grid.focus();
  await page.keyboard.type('1130,5\n');
  await expect(cell(grid, 3, 4)).toHaveText('1,130.5');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(cell(grid, 3, 4)).toHaveText('folgt');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(cell(grid, 3, 4)).toHaveText('1,130.5');

  await page.getByRole('button', { name: 'Derive' }).click();
  await dialog.getByRole('button', { name: 'Difference' }).click();
  for (const name of ['Zins', 'BIP']) {
    await dialog.getByRole('button', { name: 'Calculate from' }).click();
    await page.getByRole('listbox').getByRole('option', { name }).click();
    await expect(dialog.getByRole('textbox', { name: 'Formula' })).toHaveText(`diff(${name})`);
  }
  await expect(cell(dialog.getByRole('grid'), 2, 6)).toHaveText('21');
  await app.checkScreen('derive');
  await dialog.getByRole('button', { name: 'Add the column' }).click();
  await expect(cell(grid, 13, 6)).toHaveText('–');

  await page.getByRole('button', { name: 'Change the formula of diff_BIP' }).click();
  await dialog.getByLabel('Formula').fill('diff(BPI)');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('no column "BPI"');
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await page.getByRole('tab', { name: 'Variables' }).click();
  await page.getByRole('gridcell', { name: 'BIP', exact: true }).click();
  await app.panel.getByLabel('Description').fill('Real output');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Real output' })).toBeVisible();
  await app.checkScreen('variables');
  await page.getByRole('tab', { name: 'Coverage' }).click();
  await expect(page.getByText('3 units by 12 periods: 5 cells of 36 are missing')).toBeVisible();
  await app.checkScreen('coverage');

  await page.getByRole('tab', { name: 'Cells' }).click();
  await page.getByRole('button', { name: 'Frequency' }).click();
  await expect(dialog).toContainText('9 rows');
  await app.checkScreen('frequency');
  await dialog.getByRole('button', { name: 'Change', exact: true }).click();
  await expect(cell(grid, 1, 2)).toHaveText('2020');

  await app.drop(messyFile({ quarters: 13, revised: 40 }));
  await expect(dialog).toContainText('2 cells revised, in BIP and diff_BIP');
  await expect(dialog).toContainText('3 rows added');
  await app.checkScreen('newer-file');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('“konten, annual” uses earlier figures')).toBeVisible();
  await app.checkScreen('revisions');

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'Export as CSV' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('Österreich,2020Q3,4010,1130.5,2.25,9\r\n');
});

test('asks what an ambiguous file means, and pastes, joins and filters', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const grid = page.getByRole('grid', { name: 'Cells' });
  await app.drop({
    name: 'bank.csv',
    text: 'Country;Indicator;2019;2020\nPeru;gdp;1.234;2.345\nChad;gdp;3.456;4.567\n',
  });
  await expect(dialog).toContainText('may mean 1.234 or 1234');
  await app.checkScreen('ambiguous');
  await dialog.getByLabel('Decimal mark').selectOption('Comma: 1.234,5');
  await expect(dialog).toContainText('A panel by Country and year');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(cell(grid, 4, 3)).toHaveText('4567');

  await app.command('Paste cells');
  await app.checkScreen('paste');
  await dialog.getByLabel('Cells').fill('year\toil\n2019\t64.5\n2020\t41.5');
  await dialog.getByRole('button', { name: 'Preview' }).click();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(cell(grid, 1, 2)).toHaveText('64.5');

  await app.item('bank').click();
  await page.getByRole('button', { name: 'Join' }).click();
  await expect(dialog).toContainText('4 rows, 4 columns');
  await app.checkScreen('join');
  await dialog.getByRole('button', { name: 'Join', exact: true }).click();
  await page.getByRole('button', { name: 'Filter', exact: true }).click();
  await dialog.getByRole('button', { name: 'Add a filter' }).click();
  await page.getByRole('listbox').getByRole('option', { name: 'year' }).click();
  await dialog.getByLabel('From', { exact: true }).fill('2020');
  await page.keyboard.press('Tab');
  await expect(dialog).toContainText('2 rows, 4 columns, from 4 rows');
  await app.checkScreen('filter');
  await dialog.getByRole('button', { name: 'Filter', exact: true }).click();
  await expect(grid.getByRole('row').nth(2)).toHaveText(/Chad\s*2020\s*4567\s*41.5/);
});

/** As a ministry's bulletin is laid out. */
function bulletin(lastOutput = 108.4) {
  const text = workbook({
    Contents: [
      ['Table', 'Page'],
      ['National accounts', 3],
      ['Prices', 4],
    ],
    'National accounts': [
      ['Table 1. Main aggregates'],
      [],
      [null, '2018/19', '2019/20', '2020/21', '2021/22*'],
      ['Constant prices'],
      ['GDP', 100, 103.1, 101.7, lastOutput],
      ['% change', null, 3.1, -1.4, 6.6],
      ['Consumption 1/', 61.2, 63, 60.9, 65.3],
      ['% change', null, 2.9, -3.3, 7.2],
      [],
      ['Source: invented. * Provisional.'],
    ],
    Prices: [
      ['Year', 'Quarter', 'CPI'],
      [2020, 'Q3', 100],
      [null, 'Q4', 100.8],
      [2021, 'Q1', 101.9],
    ],
  });
  return { name: 'bulletin.xlsx', text };
}

test('takes several files and sheets in turn, and rearranges what was laid out for print', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const press = (name) => dialog.getByRole('button', { name, exact: true }).click();
  const trade = { name: 'trade.csv', text: 'Country,2019,2020\nPeru,1,2\nChad,3,4\n' };
  await app.drop(bulletin(), { name: 'other.csv', text: 'a,b\n1,2\n' }, trade);
  await expect(dialog).toContainText('Import bulletin.xlsx (1 of 3)');
  await expect(dialog.getByRole('columnheader', { name: 'GDP: % change' })).toBeVisible();
  await app.checkScreen('several-files');
  await press('Import, then another sheet');
  await expect(cell(dialog.getByRole('grid'), 2, 1)).toHaveText('2020Q4');
  await press('Import');
  await expect(dialog).toContainText('other.csv (3 of 4)');
  await press('Skip this one');
  await dialog.getByLabel('The periods run across the columns').selectOption('Leave it as it is');
  await expect(dialog).toContainText('2 rows, 3 columns');
  await press('Import');

  await page.getByRole('button', { name: 'Rearrange…' }).click();
  await expect(dialog).toContainText('4 rows, 3 columns');
  await app.checkScreen('rearrange');
  await press('Rearrange');
  await expect(app.panel).toContainText('A panel by Country and year');
  await expect(app.item('other')).toHaveCount(0);

  await app.drop(bulletin(109));
  await expect(dialog).toContainText('1 cell revised, in GDP');
  await press('Import');
  await expect(dialog.getByLabel('Import as').locator(':checked')).toHaveText(/bulletin, Prices/);
});

test('scrolls a long and wide table, and copies and pastes its cells', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const names = Array.from({ length: 40 }, (_, j) => `x${j}`);
  const rows = Array.from({ length: 3000 }, (_, t) => [t + 1, ...names.map((_, j) => t + j / 100)].join());
  await app.drop({ name: 'long.csv', text: [`t,${names}`, ...rows].join('\n') });
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  const grid = page.getByRole('grid', { name: 'Cells' });
  await cell(grid, 1, 2).click();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(cell(grid, 3000, 41)).toHaveText('2,999.39');
  await expect(cell(grid, 3000, 41)).toBeInViewport({ ratio: 0.9 });
  await expect(cell(grid, 3000, 1)).toHaveText('3000');
  expect(await grid.getByRole('gridcell').count()).toBeLessThan(400);

  await page.keyboard.press('Shift+ArrowLeft');
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('2999.38\t2999.39');
  await cell(grid, 2998, 40).click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(cell(grid, 2998, 41)).toHaveText('2,999.39');
  await expect(app.panel).toContainText('Edit 2 cells');
});
