import path from 'node:path';
import { expect, test } from '../support/app';
import { keyboardUser } from '../support/keyboard';
import { root } from '../support/paths';

test('a forecast round by keyboard alone, with the focus always in view', async ({ page, app }) => {
  const { keyboard } = page;
  const { expectFocus, reach, press } = keyboardUser(page);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name, exact: true });
  const dialog = page.getByRole('dialog');

  await test.step('new data are taken in', async () => {
    const chooser = page.waitForEvent('filechooser', { timeout: 90_000 });
    await press(page.getByRole('button', { name: 'A forecast round in Veloria' }));
    await expect(app.sidebar).toBeVisible({ timeout: 60_000 });
    await expectFocus(tab('Sheet'));
    await press(button('New data'), 'Shift+Tab');
    await expect(page.getByRole('menuitem', { name: 'From a file…' })).toBeFocused();
    await keyboard.press('Enter');
    await (await chooser).setFiles(path.join(root, 'resources/examples/forecast-round/outturns-march-2027.csv'));
    await press(button('It is “Unemployment rate”'));
    await expect(dialog).not.toContainText('matches no variable');
    await press(button('Start a forecast round'));
  });

  await test.step('the misses are carried on', async () => {
    await expectFocus(tab('Outturns'));
    await reach(page.getByLabel('Later add factors of all that missed'));
    await keyboard.type('Fade by 50');
    await expect(page.getByRole('row').nth(1)).toContainText('fade by 50%');
  });

  await test.step('a judgement is typed, with its note', async () => {
    await reach(tab('Outturns'), 'Shift+Tab');
    await reach(tab('Sheet'), 'ArrowLeft');
    await reach(page.getByRole('grid', { name: 'The forecast' }));
    await keyboard.press('End');
    await keyboard.type('2.1\n');
    await expect(app.panel.getByRole('checkbox', { name: /^Real GDP in/ })).toBeChecked();
    await keyboard.press('F6');
    await reach(app.panel.getByLabel(/^Note on Real GDP/));
    await keyboard.type('Orders are strong.');
  });

  await test.step('it is published, and its revision is opened', async () => {
    await press(button('Publish…'));
    await expectFocus(dialog.getByLabel('Name'));
    await keyboard.type('March 2027\n');
    await press(button('Done'), 'Shift+Tab');
    await expect(page.getByText(/Published on .* · The baseline/)).toBeVisible();
    await expectFocus(tab('Revision'));
    await reach(page.getByLabel('Part opened'));
    await keyboard.type('Outturns');
    await expect(page.getByRole('row').filter({ hasText: 'Household consumption' }).first()).toBeVisible();
  });
});
