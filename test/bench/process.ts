/** The whole of `fourfold optimize` on the sample, from a build: `[--node PATH]` starts it with another Node. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median, milliseconds, optionsOf } from './support/timing.ts';

const LAUNCHER = join(import.meta.dirname, '../../main/launcher.cjs');

export async function run(args) {
  const { node = process.execPath } = optionsOf(args, 'node');
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    execFileSync(node, [LAUNCHER, 'optimize'], { stdio: 'pipe' });
    return (performance.now() - start) / 1000;
  });
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  console.log(
    `Started by Node ${version}: median ${milliseconds(median(times))} ms, slowest ${milliseconds(Math.max(...times))} ms.`,
  );
}
