import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { hasDisplay } from '../../../main/host/desktop.ts';
import { defaultDataFolder } from '../../../main/host/places.ts';
import buildIfStale from '../../support/build.ts';
import { ask, LAUNCHER, startApp } from '../../support/running-app.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { ENDLESS } from '../../support/searches.ts';

beforeAll(buildIfStale);

async function started(folder) {
  const app = await startApp(folder);
  onTestFinished(() => app.stop());
  return app;
}

const fourfold = (...args) => spawnSync(process.execPath, [LAUNCHER, ...args], { encoding: 'utf8', timeout: 60_000 });

test('two hosts share one library, each with its own secret', async () => {
  const folder = scratchFolder();
  const [a, b] = await Promise.all([started(folder), started(folder)]);
  const saves = Array.from({ length: 20 }, (_, seed) =>
    ask([a, b][seed % 2].address, 'parameterSets.save', { name: 'Same', parameters: { seed } }),
  );
  await Promise.all(saves);
  expect(new Set((await ask(a.address, 'parameterSets.list')).map((set) => set.parameters.seed)).size).toBe(20);
  expect(await ask(b.address, 'priceSets.list')).toHaveLength(1);
  await expect(ask(`${new URL(a.address).origin}/${new URL(b.address).hash}`, 'workspace.get')).rejects.toThrow('401');
});

test.skipIf(process.platform === 'win32')('Ctrl-C during a search ends it cleanly, with the log merged', async () => {
  const folder = scratchFolder();
  const app = await started(folder);
  const { source } = await ask(app.address, 'workspace.get');
  await new Promise((onEvent) =>
    ask(app.address, 'whatIf.solve', { source, parameters: ENDLESS }, { onEvent }).catch(onEvent),
  );
  expect(await app.stop('SIGINT')).toBe(0);
  expect(readdirSync(folder)).toEqual(['library.sqlite']);
});

test.runIf(process.platform === 'linux')('the browser is given an address without the secret', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'chromium'), '#!/bin/sh\necho "$1" > "$0.given"\n', { mode: 0o755 });
  const env = { PATH: folder, DISPLAY: 'unused' };
  const app = spawn(process.execPath, [LAUNCHER, '--browser', '--data-dir', folder], { env });
  onTestFinished(() => app.kill() && once(app, 'close'));
  const given = () => readFileSync(join(folder, 'chromium.given'), 'utf8');
  await vi.waitFor(() => expect(given()).toMatch(/^--app=http:\/\/127\.0\.0\.1:\d+\/open\?[\w-]+\n$/), 60_000);
});

test('a damaged library, or a file for a folder, is reported in a line', () => {
  const folder = scratchFolder();
  const file = join(folder, 'library.sqlite');
  writeFileSync(file, 'not a database'.repeat(100));
  for (const dataDir of [folder, file]) {
    const { status, stdout, stderr } = fourfold('app', '--no-open', '--data-dir', dataDir);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^error: .*library\.sqlite.*\n$/)]);
  }
});

test('a misspelt command does not open the app', () => {
  expect(fourfold('optimzie')).toMatchObject({ status: 2, stderr: expect.stringContaining('optimize') });
});

test('each system has its own place for data, and its own sign of a display', () => {
  expect(defaultDataFolder({ platform: 'win32', env: { APPDATA: 'roaming' } })).toBe(join('roaming', 'Fourfold'));
  expect(defaultDataFolder({ platform: 'linux', env: { XDG_DATA_HOME: 'data' } })).toBe(join('data', 'fourfold'));
  expect(defaultDataFolder({ platform: 'darwin', env: {} })).toContain('Application Support');
  expect([{}, { WAYLAND_DISPLAY: 'w' }].map((env) => hasDisplay({ platform: 'linux', env }))).toEqual([false, true]);
  expect([{ SSH_CONNECTION: 's' }, {}].map((env) => hasDisplay({ platform: 'darwin', env }))).toEqual([false, true]);
});
