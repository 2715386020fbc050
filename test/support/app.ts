import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { seriousViolations } from './accessibility';
import { scratchFolder } from './paths';
import { startServer } from './server';

/** What a user does in the window, on any host. */
export function userOf(page) {
  const settled = async () => {
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    await expect(page.getByText('Saving…')).toHaveCount(0);
  };
  const user = {
    settled,
    sidebar: page.getByRole('navigation', { name: 'Project' }),
    panel: page.getByRole('complementary', { name: 'Settings' }),
    item: (name) => user.sidebar.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) }),

    /** Drops files on the window: paths, or `{ name, text }`. */
    async drop(...files) {
      const sent = files.map((file) => ({
        name: file.name ?? path.basename(file),
        base64: (file.name ? Buffer.from(file.text) : readFileSync(file)).toString('base64'),
      }));
      await page.evaluate((sent) => {
        const dataTransfer = new DataTransfer();
        for (const { name, base64 } of sent) {
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        }
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, sent);
    },

    async openExample(title) {
      await page.getByRole('button', { name: title }).first().click();
      await expect(user.sidebar).toBeVisible({ timeout: 60_000 });
    },

    /** Keeps a new estimate, under the name that is suggested unless one is given. */
    async keepEstimate(name, button = 'Keep') {
      await user.panel.getByRole('button', { name: button, exact: true }).click();
      if (name) await page.getByRole('dialog').getByLabel('Name').fill(name);
      await page.getByRole('dialog').getByRole('button', { name: 'Keep', exact: true }).click();
      await expect(user.panel.getByRole('button', { name: 'Kept' })).toBeVisible();
    },

    /** Runs the palette's best match. */
    async command(words) {
      // The palette does not open over a dialog, which may be about to close.
      await expect(page.locator('.dialog')).toHaveCount(0);
      await page.keyboard.press('ControlOrMeta+k');
      await page.getByRole('combobox', { name: 'Search the project' }).fill(words);
      await page.keyboard.press('Enter');
    },

    /** Fails on a serious accessibility fault. With `CETERIS_SCREENS=folder` it saves the screen in four looks. */
    async checkScreen(name) {
      await settled();
      if (process.env.CETERIS_SCREENS) await saveScreens(page, path.join(process.env.CETERIS_SCREENS, name));
      expect(await seriousViolations(page)).toEqual([]);
    },
  };
  return user;
}

async function saveScreens(page, stem) {
  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(400);
      await page.screenshot({ path: `${stem}-${width}-${colorScheme}.png` });
    }
  }
}

/** Each test gets the app in a browser, on its own server and home. An error in the page or the engine fails it. */
export const test = base.extend({
  /** Further environment variables for the server. */
  serverEnv: [{}, { option: true }],
  app: async ({ page, serverEnv }, use) => {
    const home = scratchFolder();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.stack));
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().includes('WebSocket')) faults.push(message.text());
    });
    let server;
    async function start() {
      server = await startServer(home, [], serverEnv);
      await page.goto(server.address);
      await expect(page.getByRole('main')).toBeVisible();
    }
    async function quit() {
      await page.goto('about:blank');
      await server.stop();
      if (server.errors) faults.push(server.errors);
    }
    await start();
    const user = userOf(page);
    await use({
      ...user,
      home,
      async restart() {
        await user.settled();
        await quit();
        await start();
      },
    });
    // What the page is still loading fails once the server stops, and is no fault.
    const seen = [...faults];
    await server.stop();
    expect([...seen, server.errors].filter(Boolean)).toEqual([]);
  },
});

export { expect };
