import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { APP_FOLDER } from '../../main/host/places.ts';
import { scratchFolder } from '../support/scratch.ts';

const RUNTIME = JSON.stringify(join(APP_FOLDER, 'main/node-runtime.cjs'));

/** Hands over to `code` from a Node that says it is version 20. */
function handOver(code, pretence = '') {
  const script = join(scratchFolder(), 'child.cjs');
  writeFileSync(script, `require(${RUNTIME}).endWithParent(); ${code}`);
  const old = `Object.defineProperty(process.versions, 'node', { value: '20.0.0' }); ${pretence}`;
  return spawn(process.execPath, [
    '-e',
    `${old}; require(${RUNTIME}).handOver(process.argv.slice(1))`,
    script,
    'a b',
    '"',
  ]);
}

const WAIT = `console.log('ready'); setInterval(() => {}, 1000);`;

test('an old Node hands over to the packaged one, with its arguments and exit status', async () => {
  const parent = handOver(
    'console.log(JSON.stringify([process.execPath, ...process.argv.slice(2)])); process.exitCode = 3',
  );
  const [output, [status]] = await Promise.all([text(parent.stdout), once(parent, 'close')]);
  expect([...JSON.parse(output), status]).toEqual([expect.stringMatching(/node_modules.node-/), 'a b', '"', 3]);
});

test('where none is packaged, it says what to install', async () => {
  const parent = handOver('', `Object.defineProperty(process, 'arch', { value: 'mips' })`);
  expect(await text(parent.stderr)).toBe(
    'error: Fourfold needs Node 24 or later, and this is Node 20.0.0. Install Node 24 and try again.\n',
  );
});

test.skipIf(process.platform === 'win32')(
  'an interrupt is passed on, and the child’s last words are waited for',
  async () => {
    const parent = handOver(
      `process.on('SIGINT', () => setTimeout(() => { console.log('best'); process.exit(); }, 100)); ${WAIT}`,
    );
    await once(parent.stdout, 'data');
    parent.kill('SIGINT');
    expect(await Promise.all([text(parent.stdout), once(parent, 'close')])).toEqual(['best\n', [0, null]]);
  },
);

test.skipIf(process.platform === 'win32')('a child does not outlive a parent that is killed', async () => {
  const parent = handOver(`process.on('SIGTERM', () => { console.log('ended'); process.exit(); }); ${WAIT}`);
  await once(parent.stdout, 'data');
  parent.kill('SIGKILL');
  expect(await text(parent.stdout)).toBe('ended\n');
});
