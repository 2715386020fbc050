import { execFileSync } from 'node:child_process';
import { chromium } from '@playwright/test';
import { describe, onTestFinished, test } from 'vitest';
import { userOf } from '../support/app';
import { findBrowser } from '../support/browser';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { scenarioUser } from '../support/scenarios';
import { startServer } from '../support/server';
import { median, referenceJob, reportLimit, reportSpeedUp, runOurs, runPeer } from './harness';

/** The window with Pakistan solved over 2020–2100, and a carbon tax on its three fuels. */
async function pakistanWithTax() {
  const server = await startServer(scratchFolder());
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close().then(() => server.stop()));
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(server.address);
  await page.getByRole('main').waitFor();
  // Outside Playwright's runner an assertion waits only five seconds.
  const app = {
    ...userOf(page),
    settled: () => page.waitForFunction(() => !document.querySelector('[aria-busy=true]')),
  };
  const user = scenarioUser(page, app);
  await app.drop(reference('data/public/pak.pcim'));
  await app.panel.getByLabel('To', { exact: true }).selectOption({ label: '2100' });
  await app.panel.getByLabel('From').selectOption({ label: '2020' });
  await user.newScenario();
  await user.pick(user.step(1), 'Variables', ...['coal', 'gas', 'oil'].map((fuel) => `Carbon tax on ${fuel}`));
  await user.step(1).getByLabel('Value', { exact: true }).fill('40');
  await user.keep('Tax');
  return { server, page, app, user };
}

/** In the page: for each move of the slider, the time until the charts were drawn, and until the frame after that. */
async function timeMoves(slider) {
  let onDraw = () => {};
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    onDraw();
    return clearRect.apply(this, box);
  };
  const [times, untilDrawn] = [[], []];
  for (let value = 1; value <= 60; value++) {
    const drawn = new Promise((resolve) => (onDraw = resolve));
    const start = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await drawn;
    untilDrawn.push(performance.now() - start);
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
  return { times, untilDrawn };
}

describe.skipIf(!hasReferenceKit)('scenarios of Pakistan', () => {
  test('model attribution', () => {
    const job = referenceJob('simulation/speed-pak-totdif-30-shocks');
    reportSpeedUp(
      'Pakistan: attribution of 30 shocks',
      runOurs(job, { repeat: 5 }).warmMs,
      runPeer('modelflow', job)?.computeMs,
      100,
    );
  });

  test.skipIf(!findBrowser())('a slider', async () => {
    const { page, user } = await pakistanWithTax();
    const tools = await page.context().newCDPSession(page);
    await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busyMs = async () =>
      1000 * (await tools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    const before = await busyMs();
    const { times, untilDrawn } = await user.step(1).getByRole('slider', { name: 'Value' }).evaluate(timeMoves);
    const perMove = ((await busyMs()) - before) / times.length;
    const charts = await page.getByRole('figure').count();
    reportLimit(`Pakistan 2020–2100: from a slider to ${charts} redrawn charts, median`, median(times), 'ms', 20);
    // They should be as quick as the later ones, give or take a quarter.
    reportLimit(
      'The same, median of the first five moves',
      median(times.slice(0, 5)),
      'ms',
      1.25 * median(times.slice(5)),
    );
    reportLimit('The same, median before the wait for a frame', median(untilDrawn), 'ms');
    reportLimit('The same, the first move', times[0], 'ms');
    reportLimit('The same, ninth of ten', times.toSorted((a, b) => a - b)[54], 'ms');
    reportLimit('The same, processor time of the page for a move', perMove, 'ms');
  });

  test.skipIf(!findBrowser() || process.platform === 'win32')('fifty kept scenarios', async () => {
    const { server, page, app, user } = await pakistanWithTax();
    let most = 0;
    const measure = () =>
      (most = Math.max(most, Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024));
    for (let tax = 41; tax < 90; tax++) {
      await user.duplicate();
      await user.step(1).getByLabel('Value', { exact: true }).fill(String(tax));
      await user.keep(`Tax ${tax}`);
      measure();
    }
    await page.getByRole('button', { name: 'Compare…' }).click();
    await user.answer('All', 'Save');
    const unticked = app.panel.getByRole('checkbox', { checked: false });
    await unticked.first().waitFor();
    while ((await unticked.count()) > 0) await unticked.first().click();
    await app.settled();
    reportLimit(
      'Pakistan: memory of the engine and its threads, keeping and comparing 50 scenarios',
      measure(),
      'MB',
      300,
    );
  });
});
