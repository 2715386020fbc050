import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { partsOf, textsOf } from '../export/read-back';
import { expect, test } from '../support/app';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const overflowOf = (page) =>
  page.getByRole('group', { name: 'Slide' }).evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight);

test('a comparison becomes a briefing, which is edited, presented and exported', async ({ app, page }, testInfo) => {
  const results = page.getByRole('region', { name: 'Results' });
  const outline = app.panel.getByRole('list', { name: 'Parts' });
  async function exported(format) {
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: format }).click(),
    ]);
    const file = testInfo.outputPath(download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  await app.openExample('A carbon tax in Zedland');
  await page.getByRole('button', { name: 'Make a briefing' }).click();
  await expect(results.getByRole('heading', { name: 'Where the figures came from' })).toBeVisible();
  await expect(results).toContainText(/lower with Carbon tax 50/);
  await app.checkScreen('report');

  await test.step('its variables are offered for describing', async () => {
    await app.panel.getByRole('button', { name: 'Describe its variables…' }).click();
    await expect(page.getByRole('dialog').getByLabel('List').locator(':checked')).toHaveText('Those shown');
    await page.getByRole('button', { name: 'Done' }).click();
  });

  await test.step('other scenarios fill it again', async () => {
    await app.panel.getByRole('checkbox', { name: 'Tax 50, all paid back' }).uncheck();
    await expect(results).not.toContainText('all paid back');
  });

  await test.step('text with a live figure is added, and dragged into place', async () => {
    await app.panel.getByRole('button', { name: 'Add a part' }).click();
    await page.getByRole('menuitem', { name: /^Text/ }).click();
    await app.panel
      .getByRole('textbox', { name: 'Text' })
      .fill('<b>x</b> in {cty_name}: a tax of **{ZEDGGREVCO2ER 2030}**');
    await expect(results).toContainText('<b>x</b> in Zedland: a tax of 50');
    const added = outline.getByRole('button', { name: /^<b>x/ });
    await added.click();
    await added.dragTo(outline.getByRole('button', { name: 'Key figures', exact: true }), {
      targetPosition: { x: 60, y: 2 },
    });
    await expect(outline.getByRole('listitem').nth(2)).toContainText('<b>x</b>');
    await outline.getByRole('button', { name: 'Table', exact: true }).click();
    await app.panel.getByRole('button', { name: 'Join another data type' }).click();
    await expect(results).toContainText('Growth, %');
    await app.checkScreen('report-table');
  });

  await test.step('a figure is picked for the summary', async () => {
    await outline.getByRole('button', { name: /^In 2040/ }).click();
    await app.panel.getByRole('button', { name: 'Insert a figure' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('button', { name: /^Variable/ }).click();
    await page.getByRole('option', { name: /Real GDP/ }).click();
    await expect(dialog).toContainText(/It reads: [\d.]+% lower/);
    await app.checkScreen('report-figure');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
  });

  await test.step('a table is copied as numbers, and a chart as a picture', async () => {
    await results.getByRole('button', { name: 'Copy the figures' }).nth(1).click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/\t0\t50$/);
    await results.getByRole('button', { name: 'Copy the picture' }).first().click();
    await expect(page.getByText('Copied the picture')).toBeVisible();
    expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(['image/png']);
  });

  await test.step('a slider on a slide answers "what if", and keeps nothing', async () => {
    await page.getByRole('button', { name: 'Present', exact: true }).click();
    const stage = page.getByRole('dialog');
    await expect(stage).toContainText('1 /');
    await page.keyboard.press('ArrowRight');
    await expect(stage).toContainText('a tax of 50');
    await page.keyboard.press('s');
    await stage.getByRole('slider').fill('60');
    await expect(stage).toContainText('a tax of 60');
    // In a narrow room the words wrap, and the slide must be set smaller to hold them.
    await stage.getByRole('group', { name: 'Slide' }).evaluate(({ style }) => (style.maxWidth = '330px'));
    await expect(stage.locator('[data-type=text]').first()).not.toHaveCSS('font-size', /^20\./);
    await expect.poll(() => overflowOf(page)).toBeLessThanOrEqual(1);
    for (
      let slide = 0;
      slide < 8 && (await stage.getByRole('heading', { level: 1 }).textContent()) !== 'The effects over time';
      slide++
    ) {
      await page.keyboard.press('PageDown');
    }
    await expect(stage.getByRole('slider')).toHaveValue('60');
    await expect(stage.getByRole('img').first()).toBeVisible();
    await app.checkScreen('slide-what-if');
    await page.keyboard.press('Escape');
    await expect(stage).toBeHidden();
    await expect(results).toContainText('a tax of 50');
  });

  await test.step('it is exported', async () => {
    const slides = partsOf(readFileSync(await exported('PowerPoint')), /slides\/slide\d+\.xml$/);
    expect(textsOf(slides.join(''), 'a:t').join('')).toContain('<b>x</b> in Zedland: a tax of 50');

    await app.panel.getByRole('checkbox', { name: 'Oil shock and slump' }).check();
    const file = await exported('Web page');
    const reader = await page.context().newPage();
    await reader.goto(pathToFileURL(file).href);
    await reader.getByRole('img').last().hover();
    await expect(reader.getByRole('tooltip')).toContainText('Total');
    const lines = reader.locator('path[data-series="Oil shock and slump"]');
    await expect(lines.last()).toBeVisible();
    await reader.getByRole('navigation').getByLabel('Oil shock and slump').uncheck();
    await expect(lines.last()).toBeHidden();
  });
});

test('a chart and a network are added with one click, and the report is frozen', async ({ app, page }) => {
  await app.openExample('A carbon tax in Zedland');
  for (const tab of ['Charts', 'Network']) {
    await page.getByRole('tab', { name: tab }).click();
    await page.getByRole('region', { name: tab }).getByRole('button', { name: 'Add to a report' }).first().click();
    await expect(page.getByText(/^Added to “Briefing: Paying the tax back”$/)).toBeVisible();
    await app.settled();
  }
  await app.item('Briefing: Paying the tax back').click();
  const parts = app.panel.getByRole('list', { name: 'Parts' }).getByRole('listitem');
  await expect(parts.last()).toHaveText('Network');
  await parts.last().getByRole('button', { name: 'Network', exact: true }).click();
  await expect(app.panel.getByLabel('Levels up')).toHaveValue('1');

  await app.panel.getByRole('button', { name: 'Freeze a copy' }).click();
  await expect(page.getByText('A dated copy is frozen')).toBeVisible();
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await expect(app.panel).toContainText('A frozen copy');
  await expect(page.getByRole('img', { name: /^A network of/ })).toBeAttached();
  await app.checkScreen('report-frozen');
});

test('a new report quotes an estimate, and its long table goes on over slides', async ({ app, page }) => {
  await app.openExample('Which policies worked?');
  await app.command('new report');
  await expect(page.getByText('The report is empty')).toBeVisible();
  await app.checkScreen('report-empty');
  await page.getByRole('button', { name: 'Add the first part' }).click();
  await page.getByRole('menuitem', { name: /^Text/ }).click();
  await app.panel.getByRole('textbox', { name: 'Text' }).fill('It rests on ');
  await app.panel.getByRole('button', { name: 'Insert a figure' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Column').selectOption('Ordinary, Std. error');
  await expect(dialog).toContainText(/It reads: 0\.\d+/);
  await app.checkScreen('report-figure-of-estimate');
  const [figure] = /0\.\d+/.exec(await dialog.getByText('It reads').locator('..').textContent());
  await dialog.getByRole('button', { name: 'Insert' }).click();
  await expect(page.getByRole('region', { name: 'Results' })).toContainText(`It rests on ${figure}`);

  await app.panel.getByRole('button', { name: 'Add a part' }).click();
  await page.getByRole('menuitem', { name: /^From an estimate/ }).click();
  await dialog.getByLabel('Chart or table').selectOption('Coefficients: Period effects');
  await app.checkScreen('report-add-result');
  await dialog.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByRole('button', { name: 'Present', exact: true }).click();
  await expect(dialog).toContainText('1 /');
  await page.keyboard.press('ArrowRight');
  for (let piece = 0; piece < 2; piece++) {
    await page.keyboard.press('ArrowRight');
    await expect(dialog.getByRole('heading', { level: 1 })).toHaveText('Period effects');
    await expect.poll(() => overflowOf(page)).toBeLessThanOrEqual(1);
  }
  await app.checkScreen('slide-table');
});
