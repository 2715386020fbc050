import path from 'node:path';
import { chromium } from '@playwright/test';
import { onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/browser';
import { testEngine, uploaded } from '../support/engine';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { startServer } from '../support/server';
import { peakMegabytes, reportLimit } from './harness';

/** Pakistan with 500 kept carbon taxes, of which the first 100 are tagged, and another baseline to move them to. */
async function libraryOfPakistan() {
  const { api, project, folder } = await testEngine();
  const { baseline: parent } = await api.models.import({ file: uploaded(reference('data/public/pak.pcim')) });
  const taxes = Array.from({ length: 500 }, (_, i) => ({
    name: `Carbon tax ${(i + 1) / 10}`,
    update: `<2024 2030> PAKGGREVCO2CER PAKGGREVCO2GER PAKGGREVCO2OER = ${(i + 1) / 10}`,
  }));
  const scenarios = [...taxes, { name: 'Dearer oil', update: '<2024 2030> WLDFCRUDE_PETRO + 20' }];
  const ids = await api.register.addAll({ parent, scenarios });
  await api.items.file({ ids: ids.slice(0, 100), addTags: ['first hundred'] });
  const file = path.join(folder, 'library.ceteris');
  project.store.copyTo(file);
  return file;
}

test.runIf(hasReferenceKit)('a register of 500 scenarios', async () => {
  const server = await startServer(scratchFolder(), [await libraryOfPakistan()]);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close().then(() => server.stop()));
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  page.setDefaultTimeout(300_000);
  await page.goto(server.address);
  const heading = page.locator('nav .page');
  await heading.waitFor();

  // Timed in the page, since a search by role among 500 items takes longer than what is measured.
  const timeUntil = (button, selector) =>
    button.evaluate(async (element, wanted) => {
      const start = performance.now();
      element.click();
      while (!document.querySelector(wanted)) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }, selector);
  reportLimit('The first screen of effects', await timeUntil(heading, '[role=row] polyline'), 'ms', 1000);
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  if (process.env.CETERIS_SCREENS)
    await page.screenshot({ path: path.join(process.env.CETERIS_SCREENS, 'library.png') });

  await page.getByLabel('Show', { exact: true }).selectOption('Tag: first hundred');
  await page.getByLabel('Select all').check();
  await page.getByText('Rebase…').click();
  await page.getByLabel('Base them on').selectOption({ label: 'Dearer oil' });
  const move = page.locator('[role=dialog] button[type=submit]');
  reportLimit('100 rebased', await timeUntil(move, 'body:not(:has([role=dialog]))'), 'ms', 5000);
  reportLimit('The engine, at most', peakMegabytes(server.pid), 'MB', 400);
});
