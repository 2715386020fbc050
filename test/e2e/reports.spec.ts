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
  await expect(results).toContainText(/“Carbon tax 50” (lowers|raises|gives)/);
  await app.checkScreen('report');

  await test.step('its variables are offered for describing', async () => {
    await app.panel.getByRole('button', { name: 'Describe the variables…' }).click();
    await expect(page.getByRole('dialog').getByLabel('List').locator(':checked')).toHaveText('Those shown');
    await page.getByRole('button', { name: 'Done' }).click();
  });

  await test.step('other scenarios fill it again', async () => {
    await app.panel.getByRole('checkbox', { name: 'Tax 50, all paid back' }).uncheck();
    await expect(results).not.toContainText('all paid back');
    await expect(results.getByText('left out').filter({ visible: true })).toHaveCount(1);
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
    // Both ends of the drag must be in view.
    await page.setViewportSize({ width: 1280, height: 1600 });
    await added.dragTo(outline.getByRole('button', { name: 'Scorecard', exact: true }).first(), {
      targetPosition: { x: 60, y: 2 },
    });
    await expect(outline.getByRole('listitem').nth(2)).toContainText('<b>x</b>');
    await page.setViewportSize({ width: 1280, height: 720 });
    await app.panel.getByRole('button', { name: 'Add a part' }).click();
    await page.getByRole('menuitem', { name: /^Table/ }).click();
    await app.panel.getByRole('button', { name: 'Join another measure' }).click();
    await expect(results).toContainText('Growth, %');
    await app.checkScreen('report-table');
  });

  await test.step('a figure is picked for the summary', async () => {
    await outline.getByRole('button', { name: /^<b>x/ }).click();
    await app.panel.getByRole('button', { name: 'Insert a figure' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('button', { name: /^Variable/ }).click();
    await page.getByRole('option', { name: /Real GDP/ }).click();
    await expect(dialog).toContainText(/It reads: [\d.]+% lower/);
    await app.checkScreen('report-figure');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
  });

  await test.step('a table is copied as numbers, and a chart as a picture', async () => {
    await results.getByRole('button', { name: 'Copy the figures' }).first().click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/Real GDP \(%\)\t-?\d\.\d{5}/);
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
    // In a small room the words wrap, and the slide must be set smaller to hold them.
    await stage
      .getByRole('group', { name: 'Slide' })
      .evaluate(({ style }) => (style.cssText = 'max-width: 330px; max-height: 300px'));
    await expect(stage.locator('[data-type=text]').first()).not.toHaveCSS('font-size', /^20\./);
    await expect.poll(() => overflowOf(page)).toBeLessThanOrEqual(1);
    await stage.getByRole('group', { name: 'Slide' }).evaluate(({ style }) => (style.cssText = ''));
    for (let slide = 0; slide < 8 && (await stage.getByRole('img').count()) === 0; slide++)
      await page.keyboard.press('PageDown');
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
    await reader.locator('figure > svg').last().hover();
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
    await expect(dialog.getByRole('heading', { level: 1 })).toHaveText(`Period effects (${piece + 1}/2)`);
    await expect.poll(() => overflowOf(page)).toBeLessThanOrEqual(1);
  }
  await app.checkScreen('slide-table');
});

test('a briefing takes the house’s style and another language, and leaves its sliders with the reader', async ({
  app,
  page,
}, testInfo) => {
  const results = page.getByRole('region', { name: 'Results' });
  const dialog = page.getByRole('dialog');
  const outline = app.panel.getByRole('list', { name: 'Parts' });
  await app.openExample('A carbon tax in Zedland');
  await app.item('Briefing: Paying the tax back').click();
  await expect(results.getByRole('heading', { name: 'Where the figures came from' })).toBeVisible();

  await test.step('the house style is set', async () => {
    await app.command('house style');
    await dialog.getByLabel('Marking').fill('Draft');
    await dialog.getByRole('button', { name: 'Add a colour' }).click();
    await dialog.getByLabel('Colour 1').fill('#8b1a1a');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      dialog.getByRole('button', { name: 'Choose a logo…' }).click(),
    ]);
    await chooser.setFiles('resources/icons/icon.png');
    await expect(dialog.getByAltText('The logo')).toBeVisible();
    await app.checkScreen('house-style');
    await dialog.getByRole('button', { name: 'Save' }).click();
    await expect(results).toContainText('Draft');
  });

  await test.step('a title is typed over, and a chart gets a note', async () => {
    await outline.getByRole('button', { name: /^“.*consumer prices/ }).click();
    await app.panel.getByRole('button', { name: 'Type over them' }).click();
    await expect(app.panel.getByRole('textbox', { name: 'Heading' })).toHaveValue(/ 20\d\d$/);
    await outline.getByRole('button', { name: 'Chart', exact: true }).first().click();
    await app.panel.getByText('Notes, targets and axes').click();
    await app.panel.getByRole('button', { name: 'Note', exact: true }).click();
    await app.panel.getByLabel('Words of the note').fill('The rebate starts');
    await app.checkScreen('report-marks');
  });

  await test.step('the speaker has notes', async () => {
    await page.getByRole('button', { name: 'Present', exact: true }).click();
    await expect(dialog).toContainText('1 /');
    await page.keyboard.press('ArrowRight');
    await app.checkScreen('slide-summary');
    const [notes] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('n')]);
    await expect(notes.locator('body')).toContainText('All figures are differences from');
    await notes.keyboard.press('ArrowRight');
    await expect(dialog).toContainText('3 /');
    await dialog.getByRole('button', { name: 'End the presentation' }).click();
  });

  await test.step('the web page answers "what if" by itself', async () => {
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Web page' }).click(),
    ]);
    const file = testInfo.outputPath('briefing.html');
    await download.saveAs(file);
    expect(readFileSync(file, 'utf8')).not.toMatch(/FRML|ZEDNECONPRVTKN/);
    const reader = await page.context().newPage();
    await reader.goto(pathToFileURL(file).href);
    const [slider, status] = [reader.getByRole('slider').first(), reader.getByRole('status').last()];
    const effectAt = async (value) => {
      await slider.fill(String(value));
      return Number((await reader.locator('tbody tr').first().locator('td').nth(2).textContent()).replace('−', '-'));
    };
    const [kept, solved] = [await effectAt(50), await effectAt(100)];
    await expect(status).toHaveText(/^Solved by the model/);
    expect(solved).toBeLessThan(kept);
    expect(await effectAt(0)).toBe(0);
    const between = await effectAt(80);
    await expect(status).toHaveText(/^Interpolated between the solutions at 75 and 88/);
    expect(solved <= between && between <= kept).toBe(true);
    await reader.screenshot({ path: testInfo.outputPath('page.png'), fullPage: true });
    await reader.close();
  });

  await test.step('it is put into French', async () => {
    await app.panel.getByLabel('Language').selectOption('French');
    await expect(results).toContainText('Écart au scénario de référence');
    await app.panel.getByRole('button', { name: 'Translations…' }).click();
    await dialog.getByLabel('Carbon tax 50', { exact: true }).fill('Taxe carbone');
    await app.checkScreen('report-translations');
    await dialog.getByRole('button', { name: 'Save' }).click();
    await expect(results).toContainText('Taxe carbone');
  });
});
