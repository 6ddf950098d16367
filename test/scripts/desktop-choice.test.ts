/** Which window `npm start` opens, in a copy of the project whose `electron` package is a mock that downloads nothing. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { APP_FOLDER } from '../../main/host/places.ts';
import buildIfStale from '../support/build.ts';
import { scratchFolder } from '../support/scratch.ts';

beforeAll(buildIfStale);

/** `program` is the shell script that the mock's download yields, or null if it fails. */
function project(program) {
  const outer = scratchFolder();
  const root = join(outer, 'project');
  symlinkSync(join(APP_FOLDER, 'node_modules'), join(outer, 'node_modules'));
  for (const path of ['package.json', 'scripts', 'main', 'dist'])
    cpSync(join(APP_FOLDER, path), join(root, path), { recursive: true });
  const electron = join(root, 'node_modules/electron');
  mkdirSync(join(electron, 'dist'), { recursive: true });
  writeFileSync(join(electron, 'package.json'), '{}');
  writeFileSync(join(electron, 'dist/electron'), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
  const finish = program === null ? 'process.exit(1)' : `fs.writeFileSync(__dirname + '/path.txt', 'electron')`;
  writeFileSync(join(electron, 'install.js'), `const fs = require('fs'); fs.appendFileSync('tries', 'x'); ${finish}`);
  const within = (env) => ({ cwd: root, env: { PATH: outer, ...env } });
  return {
    root,
    /** Gives the number of downloads tried so far. */
    fetchElectron(env) {
      execFileSync(process.execPath, ['scripts/fetch-electron.mjs'], { ...within(env), stdio: 'pipe' });
      return existsSync(join(root, 'tries')) ? readFileSync(join(root, 'tries')).length : 0;
    },
    open: (env) => spawn(process.execPath, ['main/launcher.cjs', '--data-dir', 'data'], within(env)),
  };
}

const DISPLAY = { DISPLAY: 'unused' };

async function expectAddress(app) {
  const [line] = await once(app.stdout, 'data');
  app.kill();
  await once(app, 'close');
  expect(String(line)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#secret=/);
}

describe.runIf(process.platform === 'linux')('npm start', () => {
  test('with no display tries no download, and prints the address', async () => {
    const { fetchElectron, open } = project('exit 0');
    expect(fetchElectron({})).toBe(0);
    await expectAddress(open({}));
  });

  test('tries a failing download once, and uses the browser', async () => {
    const { fetchElectron, open } = project(null);
    expect([fetchElectron(DISPLAY), fetchElectron(DISPLAY)]).toEqual([1, 1]);
    await expectAddress(open(DISPLAY));
  });

  test('opens the desktop window where it can be had', async () => {
    const { root, fetchElectron, open } = project('echo "$ELECTRON_RUN_AS_NODE|$1|$2" > given');
    expect([fetchElectron(DISPLAY), fetchElectron(DISPLAY)]).toEqual([1, 1]);
    expect(await text(open({ ...DISPLAY, ELECTRON_RUN_AS_NODE: '1' }).stdout)).toBe('');
    expect(readFileSync(join(root, 'given'), 'utf8')).toBe(`|${root}|--data-dir=${root}/data\n`);
  });

  test('uses the browser if the desktop window cannot start', async () => {
    const { fetchElectron, open } = project('exit 127');
    fetchElectron(DISPLAY);
    await expectAddress(open(DISPLAY));
  });
});
