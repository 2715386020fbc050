// Each spec of this folder does what one page of the manual says, takes its pictures, and checks the figures it quotes.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '../support/app';
import { root } from '../support/paths';
import { scenarioUser } from '../support/scenarios';
import { gif, smallPng } from './encode';

const save = (name, bytes) => writeFileSync(path.join(root, 'docs', 'images', name), bytes);

/** A test's title is its page's name. */
export const test = base.extend({
  viewport: { width: 1280, height: 760 },
  reader: async ({ page, app }, use, { title }) => {
    const frames = [];
    async function screenshot() {
      // Charts are drawn, and late answers arrive, a moment after the work is done.
      for (let pause = 0; pause < 2; pause++) {
        await app.settled();
        await page.waitForTimeout(300);
      }
      const showToasts = (shown) =>
        page.locator('.toasts').evaluateAll((all, shown) => all.forEach(({ style }) => (style.opacity = shown)), shown);
      await showToasts(0);
      return page.screenshot({ animations: 'disabled' }).finally(() => showToasts(1));
    }
    await use({
      ...scenarioUser(page, app),
      dialog: page.getByRole('dialog'),
      press: (name, within = page) => within.getByRole('button', { name, exact: true }).first().click(),
      choose: (label, option, within = page) =>
        within.getByLabel(label, { exact: true }).selectOption({ label: option }),

      briefing: page.getByRole('heading', { name: 'Where the figures came from' }),

      /** Chooses from the open item's menu. */
      async menu(entry) {
        await page
          .getByRole('main')
          .getByRole('button', { name: /^More for / })
          .first()
          .click();
        await page.getByRole('menuitem', { name: entry }).click();
      },

      async enter(field, text) {
        await field.fill(text);
        await field.press('Enter');
      },

      /** Chooses from a list that a button opens. */
      async select(button, ...options) {
        await page.getByRole('button', { name: new RegExp(`^${button}(:|$)`) }).click();
        const list = page.getByRole('listbox');
        for (const option of options) await list.getByRole('option').filter({ hasText: option }).first().click();
        if (await list.isVisible()) await page.keyboard.press('Escape');
      },

      /** The window shows these figures, and the page quotes them. */
      async sees(place, ...figures) {
        const text = readFileSync(path.join(root, 'docs', `${title}.md`), 'utf8');
        for (const figure of figures) {
          // A chart's figures are in its description.
          await expect
            .configure({ soft: true })
            .poll(() => place.ariaSnapshot())
            .toContain(figure);
          expect.soft(text.includes(figure), `${title}.md quotes ${figure}`).toBe(true);
        }
      },

      async picture(name) {
        await page.mouse.move(0, 0);
        await page.evaluate(() => document.activeElement.matches('input') && document.activeElement.blur());
        save(`${name}.png`, await smallPng(await screenshot()));
      },
      frame: async (delay) => void frames.push({ screenshot: await screenshot(), delay }),
      film: async (name) => save(`${name}.gif`, await gif(frames)),
    });
  },
});

export { expect };
