import { expect } from '@playwright/test';

/** What a user does with scenarios. `app` is the user of `app.ts`. */
export function scenarioUser(page, app) {
  const user = {
    step: (number) => app.panel.getByRole('group', { name: `Step ${number}`, exact: true }),
    tab: (name) => page.getByRole('tab', { name, exact: true }).click(),

    /** Searches in the variable picker of that label, and takes each search's first match. */
    async pick(within, label, ...searches) {
      await within.getByRole('button', { name: new RegExp(`^${label}(:|$)`) }).click();
      const search = page.getByRole('combobox', { name: 'Search variables' });
      const clear = page.getByRole('button', { name: /^Clear \d/ });
      await page.getByRole('listbox', { name: 'Variables' }).waitFor({ state: 'attached' });
      await app.settled();
      if (await clear.isVisible()) await clear.click();
      for (const words of searches) {
        await search.fill(words);
        await page
          .getByRole('listbox', { name: 'Variables' })
          .getByRole('option')
          .filter({ hasText: words })
          .first()
          .click();
        await app.settled();
      }
      if (await search.isVisible()) await page.keyboard.press('Escape');
    },

    async answer(name, button) {
      const dialog = page.getByRole('dialog');
      await dialog.getByLabel('Name').fill(name);
      await dialog.getByRole('button', { name: button, exact: true }).click();
    },

    async newScenario() {
      await app.item('Baseline').click();
      await app.panel.getByRole('button', { name: 'New scenario' }).click();
      await user.step(1).waitFor();
    },

    async addStep(name) {
      await app.panel.getByRole('button', { name: 'Add a step' }).click();
      await page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click();
    },

    async keep(name) {
      await app.panel.getByRole('button', { name: 'Keep', exact: true }).click();
      if (name) await user.answer(name, 'Keep');
      await app.panel.getByRole('button', { name: 'Kept' }).waitFor();
    },

    async duplicate() {
      const heading = page.getByRole('heading', { level: 1 });
      const before = await heading.innerText();
      await app.panel.getByRole('button', { name: 'Duplicate', exact: true }).click();
      await expect(heading).not.toHaveText(before);
    },

    /** The last figure in each row of a table that holds the text. */
    async lastFigures(text) {
      const rows = await page.getByRole('row').filter({ hasText: text }).all();
      const cells = await Promise.all(rows.map((row) => row.getByRole('cell').last().textContent()));
      return cells.map((cell) => Number(cell.replace('−', '-').replaceAll(',', '')));
    },
  };
  return user;
}
