import { chromium } from '@playwright/test';
import { onTestFinished, test } from 'vitest';
import { userOf } from '../support/app';
import { findBrowser } from '../support/browser';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { startServer } from '../support/server';
import { median, reportLimit } from './harness';

/** In the page: for each nudge of a point, the time until the frame after the sheet has its new figures. */
async function timeNudges(point) {
  const grid = document.querySelector('[role=grid]');
  const otherRows = () =>
    [...grid.querySelectorAll('[role=row]')]
      .slice(2)
      .map((row) => row.textContent)
      .join();
  const times = [];
  for (let i = 0; i < 11; i++) {
    const [before, start] = [otherRows(), performance.now()];
    point.dispatchEvent(new KeyboardEvent('keydown', { key: i % 2 ? 'ArrowUp' : 'ArrowDown', bubbles: true }));
    const isBusy = () => document.querySelector('[aria-busy=true]');
    do await new Promise(requestAnimationFrame);
    while (otherRows() === before && (isBusy() || performance.now() - start < 20));
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 700));
  }
  return times;
}

test.skipIf(!hasReferenceKit || !findBrowser())('a judgement on Pakistan', async () => {
  const server = await startServer(scratchFolder());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close().then(() => server.stop()));
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(server.address);
  await page.getByRole('main').waitFor();
  const app = userOf(page);
  await app.drop(reference('data/public/pak.pcim'));
  await app.panel.getByRole('button', { name: 'Publish…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Publish', exact: true }).click();
  await app.panel.getByRole('button', { name: 'Next round' }).click();
  const times = await page
    .getByRole('button', { name: /^Drag Real GDP/ })
    .nth(1)
    .evaluate(timeNudges);
  await page.getByRole('region', { name: 'What the judgement moved' }).waitFor();
  reportLimit(
    'Pakistan: from a judgement on growth, with all add factors free, to the redrawn sheet, median',
    median(times),
    'ms',
    250,
  );
});
