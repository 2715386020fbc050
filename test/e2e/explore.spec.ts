import { createRandom } from '../../core/numeric/random';
import { expect, test } from '../support/app';

/** Sales with seasons, spending that follows income, and a rate that returns to its level. */
function economy(quarters = 80) {
  const random = createRandom(4);
  let [income, rate] = [6, 5];
  const rows = Array.from({ length: quarters }, (_, t) => {
    [income, rate] = [income + 0.006 + 0.01 * random.normal(), 5 + 0.4 * (rate - 5) + 0.4 * random.normal()];
    const spending = Math.exp(income - 0.3 + 0.004 * random.normal());
    const figures = [Math.exp(income), spending, 0.3 * spending * [0.9, 1, 0.95, 1.15][t % 4], rate];
    return [`${2000 + Math.floor(t / 4)}Q${(t % 4) + 1}`, ...figures.map((value) => value.toFixed(2))].join();
  });
  return { name: 'economy.csv', text: ['quarter,income,spending,sales,unemployment_rate', ...rows].join('\n') };
}

async function bring(app, page, file) {
  await app.drop(file);
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

async function pick(page, ...names) {
  await page.getByRole('button', { name: /^Variables:/ }).click();
  for (const name of names) await page.getByRole('listbox').getByRole('option', { name }).click();
  await page.keyboard.press('Escape');
}

const cell = (grid, row, column) => grid.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);

test('looks at series, tests them, and keeps an adjusted one that follows newer data', async ({ app, page }) => {
  const show = (view) => page.getByLabel('Show', { exact: true }).selectOption(view);
  const main = page.getByRole('region', { name: 'Explore' });
  await bring(app, page, economy());
  await page.getByRole('tab', { name: 'Explore' }).click();
  await pick(page, 'unemployment_rate');
  await app.panel.getByLabel('Scale').selectOption('Two axes');
  await expect(main.getByRole('heading', { name: 'income and unemployment_rate' })).toBeVisible();
  await app.checkScreen('explore-chart');

  await show('Unit roots');
  await expect(main).toContainText('income has a unit root, by both tests, and its change is stationary');
  await expect(main).toContainText('unemployment_rate is stationary, by both tests');
  await app.checkScreen('explore-unit-roots');
  await show('Cointegration');
  await expect(main).toContainText('unemployment_rate looks stationary');
  await pick(page, 'spending', 'unemployment_rate');
  await page.getByLabel('Measure').selectOption('Logarithms');
  await expect(main).toContainText('look cointegrated');
  for (const view of process.env.CETERIS_SCREENS
    ? ['Cointegration', 'Scatter plot', 'Correlations', 'Correlogram', 'Trend and cycle']
    : []) {
    await show(view);
    await app.checkScreen(`explore-${view}`);
  }

  await show('Seasonal adjustment');
  await pick(page, 'sales', 'income', 'spending');
  await expect(main.getByRole('heading', { name: 'sales, seasonally adjusted' })).toBeVisible();
  await page.getByRole('button', { name: 'Add to the data' }).click();
  await expect(app.panel.getByRole('list', { name: 'Steps' })).toContainText('Adjust sales for its seasons');
  await app.checkScreen('explore-seasons');
  await app.drop(economy(82));
  await expect(page.getByRole('dialog')).toContainText('80 cells revised, in sales_sa');
});

test('a long table lists its series, whose facts are typed in one grid and guide a change of frequency', async ({
  app,
  page,
}) => {
  const rows = [2020, 2021, 2022].flatMap((year, t) => [`a,${year},${400 + 40 * t}`, `b,${year},7`]);
  await bring(app, page, { name: 'long.csv', text: `series,year,value\n${rows.join('\n')}\n` });
  await page.getByRole('tab', { name: 'Variables' }).click();
  const grid = page.getByRole('grid', { name: 'Variables' });
  await expect(cell(grid, 2, 1)).toHaveText('b');
  await cell(grid, 1, 2).click();
  await page.keyboard.type('Exports');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('heading', { name: 'Exports' })).toBeVisible();
  await page.keyboard.type('million euros');
  await page.keyboard.press('Tab');
  await page.keyboard.type('flow\n');
  await expect(grid.getByRole('row').nth(1)).toHaveText(/Exports\s*million euros\s*Flow/);
  await expect(cell(grid, 1, 4)).not.toHaveClass(/muted/);
  await app.checkScreen('long-variables');

  await page.getByRole('button', { name: 'Frequency' }).click();
  const preview = page.getByRole('dialog').getByRole('grid');
  await expect(cell(preview, 1, 2)).toHaveText('2020Q1');
  await expect(cell(preview, 1, 3)).toHaveText(/^9\d\./);
  await expect(page.getByRole('dialog')).toContainText('24 rows');
  await app.checkScreen('to-quarters');
});

test('a click just after typing a formula is not lost', async ({ app, page }) => {
  /** As a hand does it: the pointer goes where the control was, and stays down for a moment. */
  async function typeThenClick(editor, text, control) {
    await editor.click();
    await page.keyboard.press('ControlOrMeta+a');
    const box = await control.boundingBox();
    await page.keyboard.insertText(text);
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2, { delay: 150 });
  }
  await bring(app, page, economy());
  await page.getByRole('button', { name: 'Derive' }).click();
  const dialog = page.getByRole('dialog');
  await typeThenClick(
    dialog.getByRole('textbox', { name: 'Formula' }),
    'DLOG(income(-1))',
    dialog.getByRole('button', { name: 'Add the column' }),
  );
  await expect(app.panel.getByRole('list', { name: 'Steps' })).toContainText('new = DLOG(income(-1))');

  await page.getByRole('button', { name: 'Estimate…' }).click();
  await dialog
    .getByRole('button', { name: /Breaks and selection/ })
    .first()
    .click();
  await app.settled();
  const editor = app.panel.getByRole('textbox', { name: 'Formula' });
  await editor.fill('spending ~ income');
  await page.keyboard.press('Enter');
  await app.keepEstimate();
  const filter = app.panel.getByText('Filter: all 80 rows');
  await filter.scrollIntoViewIfNeeded();
  await typeThenClick(editor, 'spending ~ income + sales + unemployment_rate ', filter);
  await expect(app.panel.getByRole('button', { name: 'Add a filter' })).toBeVisible();
  await app.panel.getByRole('button', { name: 'Keep', exact: true }).click();
  const kept = app.panel.getByRole('button', { name: 'Kept' });
  await expect(kept).toBeVisible();
  await typeThenClick(editor, 'spending ~ income + lag(sales) ', kept);
  await expect(page.getByRole('cell', { name: 'lag(sales)' }).first()).toBeVisible();
  await expect(kept).toBeVisible();
});

test.describe('under a German locale', () => {
  test.use({ locale: 'de-DE', permissions: ['clipboard-read', 'clipboard-write'] });

  test('a grid copies decimal commas, and takes them back', async ({ app, page }) => {
    await bring(app, page, { name: 'x.csv', text: 'code,x\n7.1,1.234\n7.10,5\n' });
    const grid = page.getByRole('grid', { name: 'Cells' });
    await cell(grid, 1, 1).click();
    await cell(grid, 1, 2).click({ modifiers: ['Shift'] });
    await page.keyboard.press('ControlOrMeta+c');
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('7.1\t1,234');
    await cell(grid, 2, 1).click();
    await page.keyboard.press('ControlOrMeta+v');
    await expect(cell(grid, 2, 2)).toHaveText('1.234');
    await page.evaluate(() => navigator.clipboard.writeText('x\t2.500'));
    await page.keyboard.press('ControlOrMeta+v');
    await expect(page.getByText('"2.500" may mean 2500 or 2,500')).toBeVisible();
  });
});
