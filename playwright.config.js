import { defineConfig } from '@playwright/test';
import { findBrowser } from './test/support/browser.js';

export default defineConfig({
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: !!process.env.CI,
  // A test that passes only the second time is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  use: {
    viewport: { width: 1280, height: 720 },
    // Without a graphics card, each frame of a fade is painted in software.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic'] },
  },
  projects: [
    { name: 'browser', testDir: 'test/e2e', testMatch: '*.spec.ts' },
    { name: 'desktop', testDir: 'test/desktop', testMatch: '*.spec.ts', workers: 1 },
    { name: 'pictures', testDir: 'test/pictures', testMatch: '*.spec.ts', timeout: 600_000, workers: 1 },
  ],
});
