// Downloads Electron's program where there is a display for it. Without it, the app opens in a browser.
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron, hasDisplay } from '../main/host/desktop.ts';
import { ROOT, runNode } from './setup.mjs';

const PATIENCE_MS = 120_000;
/** After a failure, so that a locked-down desktop does not wait at every start. */
const REST_MS = 7 * 86_400_000;

const failure = join(ROOT, 'node_modules/electron/.download-failed');
const failedAt = statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (hasDisplay() && !findElectron() && Date.now() - failedAt > REST_MS) {
  console.error('Fetching the desktop window (two minutes at most). `npm start -- --browser` needs no download.');
  runNode(['node_modules/electron/install.js'], { stdio: 'ignore', timeout: PATIENCE_MS });
  if (!findElectron()) {
    writeFileSync(failure, '');
    console.error('Opening in the browser instead. `npx install-electron` tries the download again.');
  }
}
