import { expect, test } from './guide';

test('cost-a-policy', async ({ app, page, reader }) => {
  const [main, step] = [page.getByRole('main'), reader.step(1)];
  async function tick(...names) {
    await reader.press('Scenarios', app.sidebar);
    for (const name of names) await page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check();
  }
  await app.openExample('A carbon tax in Zedland');

  await reader.newScenario();
  await reader.pick(step, 'Variables', 'Carbon tax, dollars');
  await reader.choose('From', '2026', step);
  await step.getByLabel('Value', { exact: true }).fill('20');

  await reader.keep('Tax 20');
  await reader.picture('policy-scenario');
  await reader.duplicate();
  await step.getByLabel('Value', { exact: true }).fill('40');
  await reader.keep('Tax 40');

  await tick('Tax 20', 'Tax 40');
  await reader.press('Compare…');
  await reader.answer('Two taxes', 'Save');
  await reader.tab('Table');
  await reader.sees(main, '9.85', '16.95');

  await reader.tab('Why');
  await reader.choose('Scenario', 'Tax 40');
  await reader.picture('policy-why');
  await page.getByRole('table').getByRole('button', { name: 'Household consumption' }).click();
  await expect(page.getByRole('table')).toContainText('Real disposable income');

  await reader.tab('How likely');
  await reader.pick(page, 'How likely is', 'Public debt, % of GDP');
  await reader.choose('In', '2030');
  await page.getByLabel('Threshold').fill('70');
  await expect(main).toContainText(/Baseline\s*7\s*%.*Tax 40\s*2\s*%/);
  await reader.tab('Charts');
  await page.getByRole('switch', { name: 'Fans' }).check();
  await reader.choose('Measure', 'Outlook');
  await expect(page.getByText(/From 500 draws/)).toBeVisible();

  await reader.newScenario();
  await reader.addStep('Seek a goal');
  await reader.pick(step, 'Target', 'Carbon emissions');
  await reader.pick(step, 'Instrument', 'Carbon tax, dollars');
  await reader.choose('From', '2026', step);
  await reader.choose('To', '2035', step);
  await step.getByLabel('By 2035, %', { exact: true }).fill('-30');
  await step.getByLabel('The last shift stays after 2035').check();
  await reader.sees(main, '156.6');
  await reader.picture('policy-goal');

  await tick('Tax 40', 'Oil shock and slump');
  await reader.press('Make a package…');
  await reader.answer('Both', 'Make');
  await expect(page.getByRole('columnheader', { name: 'Interaction' })).toBeVisible();
});
