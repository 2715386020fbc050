import { expect, test } from '../support/app';
import { scenarioUser } from '../support/scenarios';

test('in Norland, news is dated, the floor holds, and a best policy is found and kept from its frontier', async ({
  page,
  app,
}) => {
  const user = scenarioUser(page, app);
  await app.openExample('A central bank in Norland');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('VAT rise, announced');
  await app.checkScreen('announced');

  // Announced, the tax moves the economy from the first quarter. As a surprise, nothing moves before it comes.
  await user.tab('Table');
  await expect(page.getByRole('columnheader', { name: '2027Q1' })).toBeVisible();
  await user.step(1).getByLabel('When people learn of it').selectOption({ label: 'Announced in 2028Q1' });
  await expect(page.getByText('None of these differs before 2028Q1.')).toBeVisible();
  await user.step(1).getByLabel('When people learn of it').selectOption({ label: 'Announced in 2028Q3' });
  await expect(user.step(1)).toContainText('people learn of it only in 2028Q3');
  await user.step(1).getByLabel('When people learn of it').selectOption({ label: 'Announced in 2027Q3' });
  await user.tab('Charts');
  await page.getByRole('button', { name: 'Chart options' }).click();
  await page.getByLabel('Show', { exact: true }).selectOption({ label: 'Also what people expected at each date' });
  await page.keyboard.press('Escape');
  await expect(page.getByText('as expected in 2027Q1').first()).toBeVisible();
  await app.checkScreen('expected');

  await app.item('Slump').click();
  await page.getByRole('switch', { name: 'Fans' }).click();
  await expect(page.getByText(/From 500 draws of the shocks of 2007Q2–2026Q4\./)).toBeVisible({ timeout: 60_000 });
  await app.checkScreen('fan-at-the-floor');

  await page.getByRole('switch', { name: 'Fans' }).click();
  await app.panel.getByRole('button', { name: 'Branch' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('New scenario');
  await user.addStep('Find the best policy');
  const part = (name) => user.step(1).getByRole('group', { name });
  for (const [number, variable, target] of [
    [1, 'Inflation', '2'],
    [2, 'Unemployment', '5'],
  ]) {
    if (number > 1) await user.step(1).getByRole('button', { name: 'Add an aim' }).click();
    await user.pick(part(`Aim ${number}`), 'Aim', variable);
    await part(`Aim ${number}`).getByLabel('Measured as').selectOption({ label: 'Level' });
    await part(`Aim ${number}`).getByLabel('Target', { exact: true }).fill(target);
  }
  await user.pick(part('Instrument 1'), 'Instrument', 'Policy interest rate');
  await part('Instrument 1').getByLabel('At least').fill('0.25');
  await expect(page.getByText(/This path is the best for this model and these weights/)).toBeVisible();
  await app.checkScreen('own-best-policy');

  await app.item('Slump, with the best policy').click();
  await expect(page.getByText(/Policy interest rate is at its lower limit in 2027Q/)).toBeVisible();
  const total = await page
    .getByRole('row', { name: /^Total/ })
    .getByRole('cell')
    .allTextContents();
  const [before, after] = total.slice(-2).map(Number);
  expect(after).toBeLessThan(0.8 * before);
  await app.checkScreen('best-policy');

  await app.item('Cost shock, with the best policy').click();
  await user.tab('Sweep');
  await expect(page.getByText('The frontier', { exact: true })).toBeVisible();
  await page.getByLabel('Point', { exact: true }).selectOption({ label: '4' });
  await app.checkScreen('frontier');
  await page.getByRole('button', { name: 'Keep this point' }).click();
  await expect(app.item('Weight on Inflation, without VAT: 4')).toBeVisible();
});
