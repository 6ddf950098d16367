import { join } from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { z } from 'zod';
import type { Library } from '../../app/store/library.ts';
import { APP_FOLDER } from '../host/places.ts';
import { PAGE_URL } from './security.ts';

const SETTING = 'window';
const USUAL = { width: 1360, height: 860 };
const LEAST = { width: 1100, height: 700 };
const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

/** Where the window was left, moved and shrunk as need be onto a display that is here today. */
function placeWindow(library: Library) {
  const left = placement.safeParse(library.settings.get(SETTING)).data;
  const area = (left ? screen.getDisplayMatching(left) : screen.getPrimaryDisplay()).workArea;
  const [minWidth, minHeight] = [Math.min(LEAST.width, area.width), Math.min(LEAST.height, area.height)];
  const within = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));
  const width = within((left ?? USUAL).width, minWidth, area.width);
  const height = within((left ?? USUAL).height, minHeight, area.height);
  const corner = left && {
    x: within(left.x, area.x, area.x + area.width - width),
    y: within(left.y, area.y, area.y + area.height - height),
  };
  return { bounds: { ...corner, width, height, minWidth, minHeight }, maximized: left?.maximized ?? false };
}

export function openWindow(library: Library): BrowserWindow {
  const { bounds, maximized } = placeWindow(library);
  const window = new BrowserWindow({
    ...bounds,
    title: 'Fourfold',
    icon: join(APP_FOLDER, 'resources', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0f1218' : '#f4f5f7',
    webPreferences: {
      preload: join(APP_FOLDER, 'dist', 'node', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  if (maximized) window.maximize();
  const confirm = (message: string, ...buttons: [yes: string, no: string]) =>
    dialog.showMessageBoxSync(window, { type: 'warning', message, buttons, cancelId: 1 }) === 0;

  window.on('close', () => {
    try {
      library.settings.set(SETTING, { ...window.getNormalBounds(), maximized: window.isMaximized() });
    } catch {
      // A full disk must not keep the window from closing.
    }
  });
  window.webContents.on('will-prevent-unload', (event) => {
    if (confirm('Some changes have not been saved.', 'Leave anyway', 'Stay')) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    // Reloading from inside this event can crash the main process.
    setImmediate(() => {
      if (window.isDestroyed()) return;
      if (confirm('The window stopped working. Saved work is safe.', 'Reopen', 'Quit')) window.reload();
      else app.quit();
    });
  });
  void window.loadURL(PAGE_URL);
  return window;
}
