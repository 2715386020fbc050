import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/browser';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { startServer } from '../support/server';
import { peakMegabytes, reportLimit } from './harness';

/** In the page, whose clock starts once it holds the file. */
async function timeDrop(base64) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], 'PAKSoln.wf1'));
  const start = performance.now();
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  const isShown = () => document.querySelector('main canvas') && document.body.textContent.includes('303 of 303');
  while (!isShown()) await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}

test.skipIf(!hasReferenceKit)('Pakistan’s workfile, from the drop to its charts', async () => {
  const server = await startServer(scratchFolder());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close().then(() => server.stop()));
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(server.address);
  await page.getByRole('main').waitFor();
  const seconds = await page.evaluate(timeDrop, readFileSync(reference('data/public/PAKSoln.wf1')).toString('base64'));
  reportLimit('Pakistan’s workfile: from the drop to its charts and agreement', seconds, 's', 2);
  const megabytes = peakMegabytes(server.pid);
  if (megabytes) reportLimit('Pakistan’s workfile: the engine’s peak memory', megabytes, 'MB', 400);
});
