import { expect, test } from '../support/app';
import { scenarioUser } from '../support/scenarios';

const years = Array.from({ length: 26 }, (_, i) => 2025 + i);
const series = (value) => Object.fromEntries(years.map((year) => [year, value]));
const houses = {
  name: 'houses.pcim',
  text: JSON.stringify({
    frml: 'FRML <> HOUSE = RENT + 0.9*HOUSE(+1) $',
    lastdf: JSON.stringify({ HOUSE: series(100), RENT: series(10) }),
    current_per: JSON.stringify({ 0: 2025, 1: 2036 }),
    modelname: 'Houses',
    var_description: { HOUSE: 'House price', RENT: 'Rent' },
  }),
};

test('a short horizon is lengthened from its warning, or mended by a terminal condition', async ({ page, app }) => {
  const user = scenarioUser(page, app);
  await app.drop(houses);
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', 'Rent');
  await user.step(1).getByLabel('Value', { exact: true }).fill('11');
  const warning = app.panel.getByText(/horizon is too short.*HOUSE/);
  const lengthen = app.panel.getByRole('button', { name: 'Lengthen the horizon' });
  await expect(warning).toBeVisible();
  await app.checkScreen('horizon-warning');

  await lengthen.click();
  await expect(page.getByText('The model is now solved to 2048')).toBeVisible();
  await app.settled();
  // The data have no room for more, so the user is asked how they go on.
  await lengthen.click();
  await expect(page.getByRole('dialog').getByLabel('To')).toHaveValue('2072');
  await page.keyboard.press('Escape');

  await app.item('Houses').click();
  await user.tab('Checks');
  await page.getByRole('radio', { name: 'Solver' }).check();
  await page.getByLabel('After the last period').selectOption({ label: 'Keep their last growth rate' });
  await app.panel.getByText('Exceptions').click();
  await user.pick(app.panel, 'Stay at their last level', 'House price');
  await app.settled();
  await app.checkScreen('terminal-condition');
  await app.item('New scenario').click();
  await user.tab('Table');
  await expect(page.getByRole('row').filter({ hasText: 'House price' }).first()).toBeVisible();
  await app.settled();
  await expect(warning).toBeHidden();
});
