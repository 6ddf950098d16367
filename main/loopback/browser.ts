/** Showing an address to the user. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** An installed Chromium, Chrome or Edge. */
export function findChromium({ platform, env } = process): string | undefined {
  const within = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : []))).find(existsSync);
  if (platform === 'win32')
    return within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_PROGRAMS);
  if (platform === 'darwin')
    return within(
      ['/Applications'],
      MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`),
    );
  return within(env.PATH?.split(delimiter) ?? [], ON_PATH);
}

function commandFor(address: string): string[] {
  const chromium = findChromium();
  // Chromium will not start as root with its sandbox on.
  if (chromium) return [chromium, `--app=${address}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler', address];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open', address];
}

/** Opens a window of its own where there is a Chromium, else a tab. If neither starts, the printed address remains. */
export function openInBrowser(address: string): void {
  const [program, ...args] = commandFor(address);
  spawn(program, args, { detached: true, stdio: 'ignore' })
    .on('error', () => {})
    .unref();
}
