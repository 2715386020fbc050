import { statSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { onTestFinished, test } from 'vitest';
import { userOf } from '../support/app';
import { findBrowser } from '../support/browser';
import { testEngine, uploaded } from '../support/engine';
import { hasReferenceKit, reference } from '../support/paths';
import { startServer } from '../support/server';
import { reportLimit } from './harness';

test.skipIf(!hasReferenceKit || !findBrowser())('opening a large project', async () => {
  const { api, project, folder } = await testEngine();
  await api.models.import({ file: uploaded(reference('data/public/pak.pcim')) });
  const baseline = project.list().find((item) => item.name === 'Baseline');
  await api.items.update({ id: baseline.id, spec: { ...baseline.spec, start: '2020', end: '2100' } });
  let item;
  for (let n = 1; n <= 500; n++) {
    const steps = [{ update: `<2020 2100> PAKGGREVCO2CER PAKGGREVCO2GER PAKGGREVCO2OER = ${n / 10}` }];
    item = await api.scenarios.branch({ parent: baseline.id, name: `Tax ${n / 10}`, steps });
    await api.items.keep({ id: item });
  }
  const { file } = project.store;
  await api.projects.setPlace({ file, place: { item } });

  const server = await startServer(folder);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close().then(() => server.stop()));
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(server.address);
  await page.waitForTimeout(2000);
  // Timed in the page, since the test's own searches of 500 rows would take longer than the opening.
  const [listed, drawn] = await page.getByRole('button', { name: /^Test/ }).evaluate(async (button) => {
    const start = performance.now();
    const until = async (selector) => {
      while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return performance.now() - start;
    };
    button.click();
    return [await until('[role=treeitem]'), await until('figure canvas')];
  });
  await userOf(page).settled();
  reportLimit('500 kept scenarios of Pakistan: from the click to the listed project', listed, 'ms', 1000);
  reportLimit('The same, to the charts of the scenario that was left open', drawn, 'ms');
  reportLimit('The same: size of the file', statSync(file).size / 2 ** 20, 'MB');
});
