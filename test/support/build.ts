import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { APP_FOLDER } from '../../main/host/places.ts';

/** For tests of the built app. */
export default function buildIfStale() {
  execFileSync(process.execPath, [join(APP_FOLDER, 'scripts/build.mjs'), '--if-stale'], { stdio: 'inherit' });
}
