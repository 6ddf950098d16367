import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A new folder, removed when the test ends. Its name has a space and an accent, as users' folders do. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'fourfold é '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
