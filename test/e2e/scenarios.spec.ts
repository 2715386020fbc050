import { expect, test } from '../support/app';
import { hasReferenceKit, reference } from '../support/paths';
import { scenarioUser } from '../support/scenarios';

const example = 'A carbon tax in Zedland';

/** Carbon taxes of 20 and 40 without typing code, kept, compared, and found again after a restart. */
async function taxStory(page, app, { taxes, from, emissions, falls, screens }) {
  const user = scenarioUser(page, app);
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', ...taxes);
  await user.step(1).getByLabel('From').selectOption({ label: from });
  await user.step(1).getByLabel('Value', { exact: true }).fill('20');
  await user.pick(page, 'Variables shown', 'Real GDP', emissions);
  await expect(page.getByRole('figure')).toHaveText([/Real GDP/, new RegExp(emissions)]);
  await user.keep('Tax 20');

  await user.duplicate();
  await app.item('Tax 20 copy').press('F2');
  await user.answer('Tax 40', 'Rename');
  await user.step(1).getByRole('slider', { name: 'Value' }).fill('40');
  await expect(page.getByText(/^Solved \d+–\d+ in \d+ ms/)).toBeVisible();
  await user.keep();
  await app.checkScreen(`${screens}-scenario`);

  await page.getByRole('button', { name: 'Compare…' }).click();
  await user.answer('Carbon taxes', 'Save');
  await expect(app.panel.getByLabel('Tax 40', { exact: true })).toBeChecked();
  for (const other of await app.panel
    .getByRole('checkbox', { name: /^(?!Tax [24]0$)/ })
    .evaluateAll((boxes) => boxes.map((box) => box.labels[0].textContent))) {
    await app.panel.getByLabel(other, { exact: true }).uncheck();
  }
  await app.checkScreen(`${screens}-comparison`);
  await user.tab('Table');
  const expected = falls.map((fall) => expect.closeTo(fall, 1));
  await expect.poll(() => user.lastFigures(emissions)).toEqual(expected);

  await app.restart();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Carbon taxes');
  await expect.poll(() => user.lastFigures(emissions)).toEqual(expected);
  await user.tab('Assumptions');
  await expect(page.getByRole('row').filter({ hasText: taxes[0] })).toHaveText(
    [/20$/, /40$/].map((end) => new RegExp(`${from}–.*${end.source}`)),
  );
  await app.item('Tax 40').click();
  await expect(user.step(1).getByLabel('Value', { exact: true })).toHaveValue('40');
}

test('two carbon taxes on the example', async ({ page, app }) => {
  await app.openExample(example);
  await taxStory(page, app, {
    taxes: ['Carbon tax, dollars'],
    from: '2026',
    emissions: 'Carbon emissions',
    falls: [-9.85, -16.95],
    screens: 'example',
  });
});

test("two carbon taxes on the World Bank's model of Pakistan", async ({ page, app }) => {
  test.skip(!hasReferenceKit, 'The reference kit is not here.');
  await app.drop(reference('data/public/pak.pcim'));
  const taxes = ['coal', 'gas', 'oil'].map((fuel) => `Carbon tax on ${fuel}`);
  await taxStory(page, app, {
    taxes,
    from: '2020',
    emissions: 'Total Carbon emissions',
    falls: [-11.17, -16.7], // As ModelFlow 2.60 has them.
    screens: 'pakistan',
  });
});

test('forms, update lines and pasted paths stay in step, and children go out of date', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.openExample(example);
  await app.item('Carbon tax 50').click();
  const step = user.step(1);
  await step.getByRole('button', { name: 'Type or paste update lines' }).click();
  const lines = step.getByRole('textbox', { name: 'Update lines' });
  await lines.fill('<2026 2027> ZEDGGREVCO2ER - 5');
  await expect(step).toContainText('there is no minus');
  await lines.fill('<2026 2027> ZEDGGREVCO2ER = 10 20 # phased');
  await expect(step.getByLabel('Value in 2027')).toHaveValue('20');

  await step.getByLabel('Value in 2027').evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '25\r\n35,5\r\n');
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(lines).toHaveText('<2026 2028> ZEDGGREVCO2ER = 10 25 35.5 # phased');

  await user.addStep('Fix a variable');
  await user.pick(user.step(2), 'Variables', 'Household consumption');
  await user.step(2).getByRole('button', { name: 'Move the fixed path' }).click();
  await user.step(3).getByLabel('Value', { exact: true }).fill('2');
  await user.pick(page, 'Variables shown', 'Household consumption');
  await user.tab('Table');
  await expect.poll(() => user.lastFigures('Household consumption')).toEqual([2]);
  await app.checkScreen('steps');

  await user.keep();
  await app.item('Tax 50, all paid back').click();
  await expect(page.getByText('Out of date. “Carbon tax 50” has changed.')).toBeVisible();
  await page.getByRole('button', { name: 'Update', exact: true }).click();
  await expect(app.panel.getByRole('button', { name: 'Kept' })).toBeVisible();
});

test('steps are dragged into another order, and earlier results are told apart', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  const heading = (number) => user.step(number).getByRole('button', { name: new RegExp(`^${number} `) });
  await app.openExample(example);
  await app.item('Carbon tax 50').click();
  await heading(1).click();
  await user.addStep('Calculate');
  await expect(user.step(2).getByLabel('To', { exact: true }).locator(':checked')).toHaveText('The end');
  await user.step(2).getByRole('textbox', { name: 'Equations' }).fill('ZEDGGREVCO2ER = 2*ZEDGGREVCO2ER');
  await user.tab('Assumptions');
  await expect.poll(() => user.lastFigures('Carbon tax, dollars')).toEqual([100]);

  await heading(2).dragTo(user.step(1), { targetPosition: { x: 60, y: 4 } });
  await expect.poll(() => user.lastFigures('Carbon tax, dollars')).toEqual([50]);
  await heading(1).press('Alt+ArrowDown');
  await expect(heading(2)).toBeFocused();
  await expect.poll(() => user.lastFigures('Carbon tax, dollars')).toEqual([100]);
  await app.checkScreen('calculate');
  await user.keep();

  await user.addStep('Change an assumption');
  await user
    .step(3)
    .getByRole('button', { name: /^Variables:/ })
    .click();
  await page.getByRole('combobox', { name: 'Search variables' }).fill('WLD*');
  await page.getByRole('button', { name: 'Take just these' }).click();
  await heading(3).click();
  await expect(user.step(3)).toContainText(/ and \d more: .* from 2025/);
  await user.keep();

  await app.item('Paying the tax back').click();
  await app.panel.getByRole('button', { name: 'Add an earlier result' }).click();
  await expect(page.getByRole('menuitem')).toContainText([/calculated from 2025/, /set to 50 in 2026–2040/]);
});

test('a comparison takes other forms and further measures', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  const options = page.getByRole('dialog');
  await app.openExample(example);
  await page.getByRole('button', { name: 'Chart options' }).click();
  await options.getByLabel('Form').selectOption({ label: 'Violins' });
  await expect(page.getByText('spread over 2026–2040')).toBeVisible();
  await options.getByLabel('Form').selectOption({ label: 'Heat map' });
  await options.getByLabel('A panel for each').selectOption({ label: 'Scenario' });
  await expect(options.getByLabel('One axis for all')).toBeChecked();
  await expect(page.getByRole('figure')).toHaveText([/Carbon tax 50/, /all paid back/]);
  await app.checkScreen('heat-map');

  await user.tab('Table');
  await page.getByRole('button', { name: 'Table options' }).click();
  await page.getByRole('button', { name: 'Further measures' }).click();
  await page.getByRole('listbox').getByRole('option', { name: 'Growth, %', exact: true }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('row', { name: 'Growth, %', exact: true })).toBeAttached();
  await app.checkScreen('table-options');
});

test('a goal is sought, a point of a sweep is kept, and the solve is shortened', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.openExample(example);
  await user.newScenario();
  await user.addStep('Seek a goal');
  const step = user.step(1);
  await user.pick(step, 'Target', 'Carbon emissions');
  await user.pick(step, 'Instrument', 'Carbon tax, dollars');
  await step.getByLabel('To', { exact: true }).selectOption({ label: '2035' });
  await step.getByLabel('By 2035, %', { exact: true }).fill('-30');
  await expect(page.getByRole('heading', { name: 'The path found' })).toBeVisible();

  await app.checkScreen('goal');
  await page.getByRole('button', { name: 'Periods shown' }).click();
  await page.getByRole('dialog').getByLabel('To', { exact: true }).selectOption({ label: '2035' });
  await user.tab('Table');
  await expect.poll(() => user.lastFigures('Carbon emissions')).toEqual([-30]);
  await expect.poll(() => user.lastFigures('Carbon tax (dollars')).toEqual([expect.closeTo(150.47, 1)]);

  await app.item('Carbon tax 50').click();
  await user.tab('Sweep');
  await page.getByLabel('Chart against').selectOption({ label: 'Carbon emissions' });
  await page.getByLabel('Point', { exact: true }).selectOption({ label: '80' });
  await app.checkScreen('sweep');
  await page.getByRole('button', { name: 'Keep this point' }).click();
  await app.item('Carbon tax, dollars a tonne: 80').click();
  await expect(user.step(1).getByLabel('Value', { exact: true })).toHaveValue('80');

  await app.item('Baseline').click();
  await app.panel.getByLabel('To', { exact: true }).pressSequentially('2035');
  await expect(page.getByText('Outlook · 2025–2035')).toBeVisible();
  await app.checkScreen('baseline');
});

test('an attribution is drilled into, and a threshold gets its chance', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.openExample(example);
  await user.tab('Why');
  await expect(page.getByRole('heading', { name: 'What moves Real GDP' })).toBeVisible();
  await app.checkScreen('why');
  await page.getByLabel('Form').selectOption({ label: 'Waterfall' });
  await app.settled();
  // The waterfall's first bar is the largest cause.
  const chart = page.getByRole('figure').locator('canvas');
  await chart.click({ position: { x: (await chart.boundingBox()).width / 2, y: 20 } });
  await expect(page.getByRole('heading', { name: 'What moves Household consumption' })).toBeVisible();
  await page.getByRole('table').getByRole('button', { name: 'Real disposable income' }).click();
  const trail = page.getByRole('navigation', { name: 'Trail of causes' });
  await expect(trail).toHaveText('Real GDP Household consumption Real disposable income');
  await trail.getByRole('button', { name: 'Real GDP' }).click();
  await page.getByLabel('Scenario', { exact: true }).selectOption({ label: 'Tax 50, all paid back' });
  await page.getByRole('radio', { name: 'Assumptions' }).check();
  await expect(page.getByRole('row')).toContainText(['Cause', 'Carbon tax', 'paid back', 'Total']);
  await app.checkScreen('why-waterfall');

  await user.tab('Charts');
  await page.getByLabel('Measure').selectOption({ label: 'Growth, %' });
  await page.getByRole('switch', { name: 'Fans' }).check();
  await expect(page.getByText(/From 500 draws of the shocks of/)).toBeVisible();
  await app.checkScreen('fans');
  await user.tab('How likely');
  await user.pick(page, 'How likely is', 'Public debt, % of GDP');
  await page.getByLabel('In', { exact: true }).selectOption({ label: '2030' });
  await expect(page.getByText(/^Without shocks it is [\d.]+ in 2030/)).toBeVisible();
  await page.getByLabel('Threshold').fill('70');
  await expect(
    page.getByRole('heading', { name: 'How likely is Public debt (% of GDP) above 70 in 2030?' }),
  ).toBeVisible();
  await app.checkScreen('likely');
});

test('a solve that does not settle says where, shows its iterations, and keeps nothing', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.drop(
    { name: 'loop.frm', text: 'X = GAIN*Y + 1\nY = X' },
    { name: 'loop.csv', text: 'year,GAIN\n2020,0.5\n2021,0.5' },
  );
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', 'GAIN');
  await user.step(1).getByLabel('Value', { exact: true }).fill('1');
  await expect(page.getByRole('alert')).toContainText(/New scenario.*2020.*did not converge/);
  await expect(page.locator('[data-type=chart]')).toContainText(/iteration/i);
  await app.checkScreen('unsettled');
  await expect(app.item('New scenario')).toContainText('draft');

  await test.step('on a slide, it is said once', async () => {
    await user.step(1).getByLabel('Value', { exact: true }).fill('0.6');
    await user.keep('More gain');
    await page.getByRole('button', { name: 'Compare…' }).click();
    await user.answer('Gains', 'Save');
    await page.getByRole('button', { name: 'Make a briefing' }).click();
    await page.getByRole('heading', { name: 'Where the figures came from' }).waitFor();
    await page.getByRole('button', { name: 'Present', exact: true }).click();
    await page.getByRole('button', { name: 'Next slide' }).click();
    await page.keyboard.press('s');
    await page.getByRole('dialog').getByRole('slider').fill('1');
    await expect(page.getByText(/did not converge/)).toHaveCount(1);
    await expect(page.getByText('The model gives no answer for these values')).toBeVisible();
  });
});
