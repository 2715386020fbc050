import path from 'node:path';
import { expect, test } from '../support/app';
import { hasReferenceKit, reference, root } from '../support/paths';
import { scenarioUser } from '../support/scenarios';

const example = 'A forecast round in Veloria';

/** Counts what a hand would do: choosing from a list takes two clicks. */
function counting() {
  const hand = {
    clicks: 0,
    click: (target) => ((hand.clicks += 1), target.click()),
    choose: (target, label) => ((hand.clicks += 2), target.selectOption({ label })),
  };
  return hand;
}

/** New data, the misses, judgement, publishing and the revision. */
async function fiveSteps(page, app, { file, mend, missed, year, policy, screens }) {
  const hand = counting();
  const dialog = page.getByRole('dialog');
  await app.drop(file);
  await expect(dialog).toContainText(/About 1000 times (larger|smaller)/);
  await app.checkScreen(`${screens}-preview`);
  await hand.click(dialog.getByRole('button', { name: mend }));
  await expect(dialog).not.toContainText('matches no variable');
  await hand.click(dialog.getByRole('button', { name: 'Start a forecast round' }));

  await expect(page.getByRole('row').nth(1)).toContainText(missed);
  await hand.choose(page.getByLabel('Later add factors of all that missed'), 'Fade by 50% a period');
  await expect(page.getByRole('row').nth(1)).toContainText('fade by 50%');
  await app.checkScreen(`${screens}-misses`);

  await hand.click(page.getByRole('tab', { name: 'Sheet' }));
  const sheet = page.getByRole('grid', { name: 'The forecast' });
  await sheet.getByRole('columnheader', { name: year }).waitFor();
  const column = (await sheet.getByRole('columnheader').allInnerTexts())
    .filter((text) => /^\d{4}$/.test(text.trim()))
    .findIndex((text) => text.includes(year));
  const growth = sheet
    .getByRole('row')
    .filter({ hasText: 'Real GDP' })
    .getByRole('gridcell')
    .nth(column + 1);
  await hand.click(growth);
  await page.keyboard.type('2.1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'What the judgement moved' })).toContainText('unusual');
  await expect(growth).toHaveText('2.1');
  await hand.click(app.panel.getByLabel(/^Note on Real GDP/));
  await page.keyboard.type('Orders are strong.');
  await app.checkScreen(`${screens}-sheet`);

  await hand.click(app.panel.getByRole('button', { name: 'Publish…' }));
  await dialog.getByLabel('Name').fill('March 2027');
  await hand.click(dialog.getByRole('button', { name: 'Publish', exact: true }));
  if (policy) {
    await expect(dialog).toContainText(policy);
    await hand.click(dialog.getByRole('button', { name: 'Done' }));
  }
  await expect(page.getByText(/Published on .* · The baseline/)).toBeVisible();

  await expect(page.getByRole('row').filter({ hasText: 'Judgement' }).first()).toBeVisible();
  await app.checkScreen(`${screens}-revision`);
  await hand.choose(page.getByLabel('Part opened'), 'Outturns, by variable');
  await expect(page.getByRole('row').filter({ hasText: missed }).first()).toBeVisible();
  await hand.click(page.getByRole('button', { name: 'Add to a report' }).first());
  await expect(page.getByText(/Added to/)).toBeVisible();
  await hand.click(page.getByText('Track record', { exact: true }));
  await expect(page.getByText('The forecasts against what happened')).toBeVisible();
  await app.checkScreen(`${screens}-record`);
  expect(hand.clicks).toBeLessThanOrEqual(25);
}

test('a forecast round on the example', async ({ page, app }) => {
  await app.openExample(example);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('December 2026');
  await fiveSteps(page, app, {
    file: path.join(root, 'resources/examples/forecast-round/outturns-march-2027.csv'),
    mend: 'It is “Unemployment rate”',
    missed: 'Household consumption',
    year: '2027',
    policy: 'Spending up by 1% of GDP',
    screens: 'round',
  });
  await expect(page.getByText('The errors, by horizon')).toBeVisible();

  await app.panel.getByRole('button', { name: 'Next round' }).click();
  const point = page.getByRole('button', { name: 'Drag Real GDP in 2028' });
  await point.hover();
  const { x, y } = await point.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 12, y + 50, { steps: 3 });
  await page.mouse.up();
  await expect(app.panel.getByRole('checkbox', { name: /Real GDP in 2028/ })).toBeChecked();

  await app.item('Veloria').click();
  await page.getByRole('tab', { name: 'Checks' }).click();
  await page.getByText('Tracking', { exact: true }).click();
  await expect(page.getByText('The equations that miss most')).toBeVisible();
  await app.checkScreen('round-tracking');
  await page.getByText('Standard shocks', { exact: true }).click();
  await expect(page.getByRole('figure')).toHaveCount(12);
  await app.checkScreen('round-shocks');

  await page.getByRole('tab', { name: 'Data' }).click();
  await page.getByLabel('Search variables').fill('Household consumption');
  await expect(page.getByRole('gridcell').first()).toHaveText('CONS');
  await page.getByRole('gridcell').nth(4).click();
  await page.keyboard.type('210\n');
  await expect(page.getByRole('dialog')).toContainText('would be replaced by the solve');
});

test('a forecast round on Pakistan', async ({ page, app }) => {
  test.skip(!hasReferenceKit);
  await app.drop(reference('data/public/pak.pcim'));
  await app.panel.getByRole('button', { name: 'Publish…' }).waitFor({ timeout: 60_000 });
  await app.settled();
  const text = 'year,PAKNECONPRVTKN,PAKNEEXPGNFSKN,WLDFCRUDE_PETOR\n2020,23200000,2310,41.3\n';
  await fiveSteps(page, app, {
    file: { name: 'outturns.csv', text },
    mend: /^It is/,
    missed: /Cons|Exp/,
    year: '2021',
    screens: 'pakistan-round',
  });
});

test('investment is raised by 1% of GDP for three years in six clicks', async ({ page, app }) => {
  await app.openExample(example);
  const [user, hand] = [scenarioUser(page, app), counting()];
  await hand.click(app.panel.getByRole('button', { name: 'New scenario' }));
  await user.pick(user.step(1), 'Variables', 'Investment');
  hand.clicks += 2;
  await hand.click(user.step(1).getByLabel('In % of GDP'));
  await hand.choose(user.step(1).getByLabel('To', { exact: true }), '2029Q3');
  expect(hand.clicks).toBe(6);

  await expect(user.step(1).getByRole('slider', { name: '% of GDP' })).toHaveValue('1');
  await app.checkScreen('shock');
  await user.step(1).getByLabel('It has an equation of its own').selectOption({ label: 'Hold it there' });
  await user.step(1).getByRole('button', { expanded: true }).first().click();
  await expect(user.step(1)).toContainText('Investment up by 1% of GDP in 2026Q4–2029Q3, and held there');

  await user.addStep('Calculate');
  await user.pick(user.step(2), 'Variable to calculate', 'Exports');
  await expect(user.step(2)).toContainText('has no effect');
  await user.step(2).getByRole('button', { name: 'Hold it there' }).click();
  await expect(user.step(2)).not.toContainText('has no effect');
});
