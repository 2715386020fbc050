import { readFileSync } from 'node:fs';
import { expect, test } from '../support/app';
import { scenarioUser } from '../support/scenarios';

async function startAs(name, app, page) {
  await app.openExample('A carbon tax in Zedland');
  await app.command('Your name');
  await scenarioUser(page, app).answer(name, 'Save');
}

async function keepScenario(name, variable, value, app, page) {
  const user = scenarioUser(page, app);
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', variable);
  await user.step(1).getByLabel('Value', { exact: true }).fill(value);
  await user.keep(name);
}

const openRegister = (app) => app.sidebar.getByRole('button', { name: 'Scenarios', exact: true }).click();
const select = (page, name) => page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check();
const namesIn = (page) => page.getByRole('rowheader').getByRole('button');

test('two people exchange a scenario, and build a package of both', async ({ app, page }) => {
  await startAs('Ana', app, page);
  await keepScenario('Dearer oil', 'World oil price', '130', app, page);
  const download = page.waitForEvent('download');
  await app.command('Send');
  const sent = { name: 'Dearer oil.ceteris', text: readFileSync(await (await download).path()) };
  await app.command('Close the project');

  await startAs('Ben', app, page);
  await app.drop(sent);
  await page.getByRole('button', { name: 'Take items from it' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByText('Already here')).toHaveCount(2);
  await app.checkScreen('take');
  await dialog.getByRole('button', { name: 'Take 1 item' }).click();
  await expect(app.item('Dearer oil')).toHaveAttribute('aria-selected', 'true');
  await app.drop(sent);
  await page.getByRole('button', { name: 'Take items from it' }).click();
  await expect(dialog.getByText('Already here')).toHaveCount(3);
  await expect(dialog.getByRole('button', { name: 'Nothing new to take' })).toBeDisabled();
  await page.keyboard.press('Escape');

  await openRegister(app);
  await expect(page.getByRole('row', { name: /Dearer oil/ })).toContainText('Ana');
  for (const name of ['Carbon tax 50', 'Dearer oil']) await select(page, name);
  await app.checkScreen('register');
  await page.getByRole('button', { name: 'Make a package…' }).click();
  await scenarioUser(page, app).answer('Both', 'Make');
  const scorecard = page.getByRole('group', { name: 'What each measure contributes' });
  await expect(scorecard.getByRole('columnheader')).toContainText([
    'Carbon tax 50',
    'Dearer oil',
    'Interaction',
    'Package',
  ]);
  const cells = await scorecard.getByRole('row').nth(1).getByRole('cell').allTextContents();
  const [tax, oil, interaction, total] = cells.slice(-4).map((cell) => Number(cell.replace('−', '-')));
  expect([tax, oil]).not.toContain(0);
  expect(Math.abs(tax + oil + interaction - total)).toBeLessThan(0.021);
  await app.checkScreen('package');
});

test('the register finds, sorts, files and weighs scenarios, and takes them from a spreadsheet', async ({
  app,
  page,
}) => {
  await startAs('Ana', app, page);
  await openRegister(app);
  const chooser = page.waitForEvent('filechooser');
  await app.command('Scenarios from a spreadsheet');
  const names = [20, 80].map((tax) => `Carbon tax from 2026, paid back in part, at ${tax} a tonne`);
  const csv = `Variable;Change;From;To;${names.join(';')};Odd\nZEDGGREVCO2ER;Set to;2026;;20;80;\nVAT;Add;2026;;;;1`;
  await (await chooser).setFiles({ name: 'Options.csv', mimeType: 'text/csv', buffer: Buffer.from(csv) });
  await expect(page.getByRole('dialog')).toContainText('The model has no variable "VAT".');
  await app.checkScreen('spreadsheet');
  await page.getByRole('button', { name: 'Add 2 scenarios' }).click();
  await app.sidebar.getByRole('button', { name: 'Options' }).click();
  await expect(app.item(names[1])).toBeVisible();

  await page.getByRole('searchbox').fill('ZEDGGREVCO2ER');
  await page.getByRole('columnheader').nth(4).getByRole('button').click();
  await expect(namesIn(page)).toHaveCount(4);
  await app.settled();
  const taxes = (await namesIn(page).allTextContents()).map((name) => /\b(20|50|80)\b/.exec(name)?.[0]).filter(Boolean);
  expect(taxes).toEqual(['80', '50', '20']);
  await page.getByRole('radio', { name: 'Trade-off' }).click();
  await expect(page.getByRole('img', { name: /4 points/ })).toBeVisible();
  await app.checkScreen('trade-off');
  await page.getByRole('radio', { name: 'Table' }).click();

  for (const name of names) await select(page, name);
  await page.getByRole('button', { name: 'Rebase…' }).click();
  await page.getByLabel('Base them on').selectOption({ label: 'Oil shock and slump' });
  await page.getByRole('button', { name: 'Rebase', exact: true }).click();
  await expect(page.getByRole('cell', { name: 'Oil shock and slump', exact: true })).toHaveCount(2);
  await page.getByRole('button', { name: 'Folder and tags…' }).click();
  await page.getByLabel('Tags', { exact: true }).fill('budget');
  await app.checkScreen('filing');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.getByRole('searchbox').fill('budget');
  await expect(namesIn(page)).toHaveCount(2);
  await page.getByRole('button', { name: 'More for the selected scenarios' }).click();
  await page.getByRole('menuitem', { name: 'Archive' }).click();
  await expect(app.sidebar.getByRole('button', { name: /^Archive/ })).toContainText('2');
  await app.command('Undo');
  await expect(app.sidebar.getByRole('button', { name: /^Archive/ })).toHaveCount(0);

  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Search the project' }).fill('WLDOIL');
  await expect(page.getByRole('listbox', { name: 'Matches' }).getByRole('option')).toHaveText([/Oil shock and slump/]);
});

test('a scenario is tried under another baseline, and its revisions are compared', async ({ app, page }) => {
  await startAs('Ana', app, page);
  const user = scenarioUser(page, app);
  await app.item('Carbon tax 50').click();
  await user.step(1).getByLabel('Value', { exact: true }).fill('70');
  await user.keep();
  await app.command('Revisions');
  await expect(page.getByRole('dialog')).toContainText('Ana');
  await page.getByLabel('Remark on revision 2').fill('As the minister asked');
  await app.checkScreen('revisions');
  await page.getByRole('button', { name: 'Compare revision 1' }).click();
  await expect(page.getByRole('row', { name: /set to 50.*set to 70.*Changed/ })).toBeVisible();
  await app.checkScreen('differences');
  for (let i = 0; i < 2; i++) await page.getByRole('dialog').last().getByRole('button', { name: 'Close' }).click();

  await app.command('Try under other baselines');
  await app.panel.getByRole('button', { name: 'Add a baseline' }).click();
  await page.getByRole('option', { name: 'Oil shock and slump' }).click();
  await expect(page.getByRole('columnheader')).toContainText(['Baseline', 'Oil shock and slump', 'Does it hold?']);
  await expect(page.getByRole('cell', { name: 'Yes: down in all' }).first()).toBeVisible();
  await app.checkScreen('variants');
});
