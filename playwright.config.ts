import { defineConfig } from '@playwright/test';
import { findChromium } from './main/loopback/browser.ts';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './test/support/build.ts',
  // Each test has a pool of its own, which takes every core.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1360, height: 860 },
    locale: 'en-US',
    screenshot: 'only-on-failure',
    // An installed browser if there is one, else Playwright's own.
    launchOptions: { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] },
  },
});
