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
      return page.screenshot({ animations: 'disabled' });
    }
    await use({
      ...scenarioUser(page, app),
      dialog: page.getByRole('dialog'),
      press: (name, within = page) => within.getByRole('button', { name, exact: true }).first().click(),
      choose: (label, option, within = page) =>
        within.getByLabel(label, { exact: true }).selectOption({ label: option }),

      async enter(field, text) {
        await field.fill(text);
        await field.press('Enter');
      },

      /** Chooses from a list that a button opens. */
      async select(button, ...options) {
        await page.getByRole('button', { name: button, exact: true }).click();
        const list = page.getByRole('listbox');
        for (const option of options) await list.getByRole('option').filter({ hasText: option }).first().click();
        if (await list.isVisible()) await page.keyboard.press('Escape');
      },

      /** The window shows these figures, and the page quotes them. */
      async sees(place, ...figures) {
        const text = readFileSync(path.join(root, 'docs', `${title}.md`), 'utf8');
        for (const figure of figures) {
          await expect.soft(place).toContainText(figure);
          expect.soft(text.includes(figure), `${title}.md quotes ${figure}`).toBe(true);
        }
      },

      async picture(name) {
        await page.mouse.move(0, 759);
        save(`${name}.png`, await smallPng(await screenshot()));
      },
      frame: async (delay) => void frames.push({ screenshot: await screenshot(), delay }),
      film: async (name) => save(`${name}.gif`, await gif(frames)),
    });
  },
});

export { expect };
