import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { expect, test } from 'vitest';
import { findBrowser } from '../support/browser.js';
import { scratchFolder } from '../support/paths';
import { startServer } from '../support/server';
import { peakMegabytes, reportLimit } from './harness';

/** A panel of firms by 100 quarters: a name, a date and eight figures. */
function writePanel(rows) {
  const file = path.join(scratchFolder(), 'firms.csv');
  writeFileSync(file, 'firm,date,x1,x2,x3,x4,x5,x6,x7,x8\n');
  for (let firm = 0; firm < rows / 100; firm++) {
    const lines = Array.from({ length: 100 }, (_, t) => {
      const date = `${2000 + (t >> 2)}-${String(1 + 3 * (t % 4)).padStart(2, '0')}-01`;
      const figures = Array.from({ length: 8 }, (_, j) => (1000 * Math.sin(firm * 801 + t * 8 + j)).toFixed(4));
      return `Firm ${firm},${date},${figures}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
  return file;
}

/** From choosing the file, through its preview, to its cells on screen and saved in the project. */
async function importInWindow(rows) {
  const file = writePanel(rows);
  const server = await startServer(scratchFolder());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(server.address);
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Drop a data file' }).click();
    const chooser = await choosing;
    await page.evaluate(() => {
      window.longestPause = 0;
      new PerformanceObserver((tasks) => {
        window.longestPause = Math.max(window.longestPause, ...tasks.getEntries().map((task) => task.duration));
      }).observe({ type: 'longtask' });
    });

    // The browser's own start is no part of an import.
    await delay(2000);

    const started = performance.now();
    await chooser.setFiles(file);
    const until = (selector, text) =>
      page.waitForFunction(
        ([selector, text]) => document.querySelector(selector)?.textContent.includes(text),
        [selector, text],
      );
    await until('button[type=submit]:enabled', 'Import');
    await page.locator('button[type=submit]').click();
    await until('[role=grid][aria-label=Cells]', '2000Q1');
    const seconds = (performance.now() - started) / 1000;

    expect(await page.getByRole('grid').getAttribute('aria-rowcount')).toBe(String(rows + 1));
    return { seconds, megabytes: peakMegabytes(server.pid), pause: await page.evaluate(() => window.longestPause) };
  } finally {
    await browser.close();
    await server.stop();
  }
}

test('importing a CSV of 10 columns', async () => {
  const [small, large] = [await importInWindow(100_000), await importInWindow(1_000_000)];
  reportLimit('import 100,000 rows by 10 columns', small.seconds, 's');
  reportLimit('import 1,000,000 rows by 10 columns', large.seconds, 's', 5);
  reportLimit('the larger import against the smaller', large.seconds / small.seconds, 'times', 12);
  if (large.megabytes) reportLimit("the engine's peak memory in the larger import", large.megabytes, 'MB', 1000);
  reportLimit("the window's longest pause in the larger import", large.pause, 'ms', 250);
});
