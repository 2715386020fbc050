import { readFileSync } from 'node:fs';
import { partsOf, textsOf } from '../export/read-back';
import { expect, test } from '../support/app';
import { keyboardUser } from '../support/keyboard';
import { hasReferenceKit, reference } from '../support/paths';

const walk = hasReferenceKit
  ? { tax: 'carbon tax on', taxes: 3, from: '2020', finding: 'By 2025, “Tax 40” lowers carbon emissions most (27.5%)' }
  : {
      tax: 'carbon tax, dollars',
      taxes: 1,
      from: '2026',
      finding: 'By 2031, “Emissions down 30%” lowers carbon emissions most',
    };

test('from a model to slides by keyboard alone, with the focus always in view', async ({ page, app }) => {
  const { keyboard } = page;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name, exact: true });
  const value = app.panel.getByLabel('Value', { exact: true });
  const { expectFocus, reach, press } = keyboardUser(page);

  async function answer(name) {
    await expectFocus(page.getByRole('dialog').getByLabel('Name'));
    await keyboard.type(`${name}\n`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  }

  async function command(words) {
    await keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('combobox', { name: 'Search the project' })).toBeFocused();
    await keyboard.type(`${words}\n`);
  }

  async function setAndKeep(tax) {
    await reach(value);
    await keyboard.type(String(tax));
    await press(button('Keep'));
    await answer(`Tax ${tax}`);
    await expect(button('Kept')).toBeDisabled();
    await expectFocus(app.panel.locator(':focus', { has: button('Kept') }));
  }

  await test.step('a model is opened', async () => {
    if (hasReferenceKit) {
      const chooser = page.waitForEvent('filechooser');
      await press(page.getByRole('button', { name: /^Drop a data file/ }));
      await (await chooser).setFiles(reference('data/public/pak.pcim'));
    } else await press(page.getByRole('button', { name: 'A carbon tax in Zedland' }));
    await expectFocus(tab('Charts'));
  });

  await test.step('two taxes are kept', async () => {
    await command('new scenario');
    await expectFocus(button(/^Variables:/));
    await keyboard.press('Enter');
    await expectFocus(page.getByRole('combobox', { name: 'Search variables' }));
    await keyboard.type(walk.tax);
    await expect(page.getByRole('listbox', { name: 'Variables' }).getByRole('option')).toHaveCount(walk.taxes);
    await press(button('Take just these'));
    await expectFocus(app.panel.getByRole('button', { name: /^Variables: Carbon tax/ }));
    await reach(app.panel.getByLabel('From'));
    await keyboard.type(walk.from);
    await expect(app.panel.getByLabel('To', { exact: true }).locator(':checked')).toHaveText('The end');
    await setAndKeep(20);

    await press(button('Duplicate'));
    await expectFocus(tab('Charts'));
    await keyboard.press('F6');
    await setAndKeep(40);
  });

  await test.step('they are compared and explained', async () => {
    await keyboard.press('Shift+F6');
    await press(button('Compare…'), 'Shift+Tab');
    await answer('Carbon taxes');
    await expectFocus(tab('Charts'));
    await reach(tab('Why'), 'ArrowRight');
    await press(
      page
        .getByRole('figure')
        .getByRole('button', { name: /^Open / })
        .first(),
    );
    await expect(page.getByRole('navigation', { name: 'Trail of causes' }).getByRole('button')).toHaveText('Real GDP');
    await expect(page.getByRole('region', { name: 'Why' }).locator(':focus')).toBeVisible();
  });

  await test.step('a briefing is presented, with a slider', async () => {
    await command('make a briefing');
    const results = page.getByRole('region', { name: 'Results' });
    await expectFocus(results);
    await expect(results).toContainText(walk.finding);
    await press(button('Present'), 'Shift+Tab');
    const stage = page.getByRole('dialog');
    await expect(stage).toBeFocused();
    await keyboard.press('ArrowRight');
    const scorecard = stage.getByRole('table');
    await expect(scorecard).toContainText(/Tax 20.*Tax 40.*Carbon emissions.*Real GDP/);
    const figures = await scorecard.textContent();
    await keyboard.press('s');
    await reach(stage.getByRole('slider', { name: 'in Tax 40' }));
    await keyboard.press('End');
    await expect(stage).toContainText('is 100, not 40');
    await expect(scorecard).not.toHaveText(figures);
    await keyboard.press('Escape');
    await expectFocus(button('Present'));
  });

  await test.step('it is exported as slides', async () => {
    await press(button('Export'), 'Shift+Tab');
    await expect(page.getByRole('menuitem', { name: /^PDF/ })).toBeFocused();
    await keyboard.press('ArrowDown');
    const download = page.waitForEvent('download');
    await keyboard.press('Enter');
    const slides = partsOf(readFileSync(await (await download).path()), /slides\/slide\d+\.xml$/);
    expect(textsOf(slides.join(''), 'a:t').join('')).toContain(walk.finding);
    await expectFocus(button('Export'));
  });
});
