import { expect, test } from '../support/app';

test('the example, and one equation with its breaks, paths and terminals', async ({ app, page }) => {
  const tab = (name) => page.getByRole('tab', { name }).click();
  await app.openExample('Which policies worked?');
  await expect(page.getByLabel('Policy or event behind: Step in Belmark from 2005')).toHaveValue('Carbon tax');
  await app.checkScreen('breaks');
  for (const name of ['Effects', 'Counterfactuals', 'Coefficients', 'Diagnostics']) {
    await tab(name);
    await app.checkScreen(`breaks-${name}`);
  }
  await app.item('Estoria alone').click();
  await app.panel.getByText('Details of the reduction').scrollIntoViewIfNeeded();
  await app.checkScreen('selection');
  await tab('Reduction');
  await app.checkScreen('selection-reduction');
});
