import { expect, test } from './guide';

test('build-a-model', async ({ app, page, reader }) => {
  const main = page.getByRole('main');
  await app.openExample('The US economy');

  await app.item('US quarterly data').click();
  await reader.tab('Explore');

  await reader.choose('Show', 'Unit roots');
  await reader.sees(main, 'Real GDP has a unit root');

  await reader.press('Estimate…');

  await reader.dialog.getByRole('button', { name: /^An equation/ }).click();
  await page
    .getByRole('textbox', { name: 'Equation', exact: true })
    .fill('DLOG(Consumption) = a + b*DLOG(Income) + g*LOG(Consumption(-1)/Income(-1))');
  await reader.sees(main, '0.345');
  await app.keepEstimate('Consumption');
  await reader.picture('build-equation');

  await app.item('US quarterly data').click();
  await reader.press('Estimate…');
  await reader.dialog.getByRole('button', { name: /^Module system/ }).click();
  await reader.select('Add an equation', 'Consumption');
  await reader.select('Regressors of Consumption', 'Income', 'TBill');
  await reader.select('Add an equation', 'Investment');
  await reader.select('Regressors of Investment', 'Consumption', 'TBill');
  await reader.press('Add an identity');
  await page.getByLabel('Variable to define').fill('GDP');
  await reader.enter(
    page.getByLabel('Formula', { exact: true }),
    'Consumption + Investment + Government + OtherDemand',
  );
  await app.keepEstimate('Demand');
  await reader.picture('build-system');
  await reader.tab('Diagnostics');
  await expect(main).toContainText('No sign of trouble');

  await reader.tab('Forecast');
  await reader.picture('build-forecast');
  await reader.press('Use as a model');
  await page.getByRole('button', { name: 'Start a scenario' }).click();
  await reader.pick(reader.step(1), 'Variables', 'income');
  await reader.choose('Change', 'Change by %', reader.step(1));
  await reader.step(1).getByLabel('Value', { exact: true }).fill('1');
  await reader.sees(main, '1.07');
});
