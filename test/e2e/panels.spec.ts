import path from 'node:path';
import { expect, test } from '../support/app';
import { root } from '../support/paths';

function viewsOf(page) {
  const block = (id) => page.locator(`[data-block="${id}"]`);
  return {
    block,
    charts: (id) => block(id).locator('canvas'),
    row: (id, name) => block(id).getByRole('row').filter({ hasText: name }),
    tab: (name) => page.getByRole('tab', { name, exact: true }).click(),
    /** Clicks the scree plot where its tooltip names the number. */
    async clickScree(factors) {
      const canvas = block('scree').locator('canvas');
      const { x, y, width, height } = await canvas.boundingBox();
      for (let across = 40; across < width; across += 20) {
        await page.mouse.move(x + across, y + height / 2);
        if (await page.getByText(`Factors ${factors}`, { exact: true }).isVisible()) {
          return page.mouse.click(x + across, y + height / 2);
        }
      }
      throw new Error(`The scree plot has no bar for ${factors} factors.`);
    },
  };
}

async function estimateFrom({ app, page }, file, method, formula) {
  await app.drop(path.join(root, 'resources/examples/panels', file));
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(app.item(path.parse(file).name)).toBeVisible();
  await app.command(`Estimate: ${method}`);
  await page.getByRole('textbox', { name: 'Formula' }).fill(formula);
  await expect(viewsOf(page).block('coefficients')).toBeVisible();
}

test('a dynamic panel, from a file to its plots', async ({ app, page }) => {
  const { block, charts, row, tab } = viewsOf(page);
  await estimateFrom(
    { app, page },
    'households.csv',
    'Dynamic panel',
    'log(spending) ~ log(income) + adults + unemployed',
  );
  await app.panel.getByLabel('An effect for each period').check();
  await expect(row('coefficients', 'Persistence')).toHaveText(/0\.602.*0\.3\d\d/);
  await app.checkScreen('dynamic-summary');

  await tab('Effects');
  await expect(charts('build-up')).toHaveCount(3);
  await app.panel.getByText('Charts', { exact: true }).click();
  await app.panel.getByLabel('Title of the long-run chart').fill('In the end');
  await expect(block('long-run').getByRole('heading')).toHaveText('In the end');
  await app.checkScreen('dynamic-effects');

  await app.panel.getByText('Your own labels').click();
  await app.panel.getByLabel('Period 2021').fill('The second wave');

  await tab('Distributions');
  await expect(charts('densities')).toHaveCount(5);
  await app.panel.getByText('Draws and model comparison').click();
  await app.panel.getByLabel('Keep random draws').check();
  await expect(block('histograms')).toContainText('1,000 draws');
  await tab('Draws');
  await expect(block('draws')).toContainText('The second wave');

  await app.panel.getByText('Intervals and quantiles').click();
  await app.panel.getByLabel('Quantiles', { exact: true }).fill('0.1 2');
  await expect(app.panel).toContainText('between 0 and 1');
  await app.panel.getByLabel('Quantiles', { exact: true }).fill('0,1 0.8');
  await tab('Coefficients');
  await expect(block('quantiles').getByRole('row').first()).toHaveText(/Term\s*10%\s*80%/);
});

test('factor panels, from a file to their plots', async ({ app, page }) => {
  const { block, charts, row, tab, clickScree } = viewsOf(page);
  await estimateFrom(
    { app, page },
    'regions.csv',
    'Panel with common factors',
    'log(employment) ~ log(wage) + log(output)',
  );
  await app.panel.getByLabel('Fixed effects').selectOption('Units and periods');
  await app.panel.getByLabel('Standard errors', { exact: true }).selectOption('Errors correlated over time');
  await expect(block('coefficients')).toContainText('Errors correlated over time');

  await tab('Number of factors');
  await app.settled();
  await clickScree(3);
  await expect(app.panel.getByLabel('Number of factors', { exact: true })).toHaveValue('3');
  await block('criteria').getByRole('button', { name: 'IC2', exact: true }).click();
  await expect(page.getByText('You have set 2 factors.')).toBeVisible();
  await app.checkScreen('factor-scree');
  await tab('Coefficients');
  await expect(row('coefficients', 'log(wage)')).toContainText('−0.388');
  await tab('Factors');
  await expect(charts('structure')).toHaveCount(4);
  await app.checkScreen('factor-structure');

  await app.panel.getByLabel('Method').selectOption('Panel with smooth trends');
  await expect(app.panel.getByText('Smoothing', { exact: true })).toBeVisible();
  await app.panel.getByLabel('Fixed effects').selectOption('Units and periods');
  await tab('Coefficients');
  await expect(row('coefficients', 'log(wage)')).toContainText('−0.336');
  await tab('Loadings');
  await expect(charts('loadings')).toHaveCount(3);
  await app.checkScreen('factor-loadings');
  await tab('Fit');
  await page.getByRole('button', { name: 'Units to show' }).click();
  await page.getByRole('option', { name: 'Ashmoor' }).click();
  await page.keyboard.press('Escape');
  await expect(charts('fit')).toHaveCount(1);
  await app.checkScreen('factor-fit');

  await app.panel.getByLabel('Method').selectOption('Count the common factors');
  await expect(page.getByText('The most common choice is')).toBeVisible();
  await tab('Eigenvalues');
  await expect(block('eigenvalues')).toContainText('30 units over 40 periods');
  await tab('Number of factors');
  await app.settled();
  await clickScree(4);
  await page.getByRole('button', { name: 'Use in a regression' }).click();
  await expect(app.item('log(employment) with 4 factors')).toBeVisible();
});

test('the example sets the estimates side by side', async ({ app, page }) => {
  await app.openExample('Habits and hidden trends');
  await app.item('Jobs, side by side').click();
  await expect(viewsOf(page).row('side-by-side', 'log(wage)')).toHaveText(/1\.020.*−0\.388.*−0\.336/);
});
