import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of package.json. This module is two folders below it both in the source and in dist/node. */
export const APP_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ '../..', import.meta.url));

/** Where both hosts keep the library unless told otherwise: the system's place for an app's data. */
export function defaultDataFolder({ platform, env } = process): string {
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Fourfold');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Fourfold');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'fourfold');
}
