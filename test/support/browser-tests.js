// Runs the browser tests. Only where there is no browser, and never in CI, it skips them and says so.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findBrowser } from './browser.js';

if (findBrowser() || process.env.CI) {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  const words = [playwright, 'test', '--project=browser', ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, words, { stdio: 'inherit' }).status ?? 1;
} else {
  const rule = '!'.repeat(78);
  console.warn(
    `\n${rule}\nTHE BROWSER TESTS WERE SKIPPED: no Chromium was found.\nInstall one, or set CETERIS_BROWSER to its path.\n${rule}\n`,
  );
}
