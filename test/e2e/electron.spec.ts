import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { findElectron, hasDisplay } from '../../main/host/desktop.ts';
import { APP_FOLDER } from '../../main/host/places.ts';

test('the desktop window solves the sample, in a sandbox', async () => {
  const isHere = findElectron() !== null && hasDisplay();
  test.skip(!isHere && !process.env.FOURFOLD_EXPECT_ELECTRON, 'There is no Electron binary, or no display.');
  // Given no path, Playwright would have the `electron` package download one.
  expect(isHere).toBe(true);

  const dataDir = await mkdtemp(join(tmpdir(), 'fourfold-e2e-'));
  const args = [resolve(APP_FOLDER), `--data-dir=${dataDir}`];
  const app = await _electron.launch({ executablePath: findElectron(), args, chromiumSandbox: true });
  try {
    const window = await app.firstWindow();
    await expect(window.getByText('Proved optimal').first()).toBeVisible();
    const reach = () => [location.protocol, typeof require, typeof process, open('about:blank')];
    expect(await window.evaluate(reach)).toEqual(['fourfold:', 'undefined', 'undefined', null]);
  } finally {
    await app.close();
    await rm(dataDir, { recursive: true, force: true });
  }
});
