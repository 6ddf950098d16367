import { app, Menu, type MenuItemConstructorOptions as Item, type WebContents } from 'electron';
import { CHANNELS, type MenuCommand } from '../../app/api/transport.ts';

export function installMenu(contents: WebContents): void {
  const isMac = process.platform === 'darwin';
  const only = (wanted: boolean, item: Item) => (wanted ? [item] : []);
  const line: Item = { type: 'separator' };
  const command = (label: string, name: MenuCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => contents.send(CHANNELS.menu, name),
  });
  const file: Item[] = [
    command('Import…', 'import', 'CmdOrCtrl+O'),
    command('Report…', 'report', 'CmdOrCtrl+P'),
    line,
    command('Back Up Library…', 'back-up'),
    command('Restore Library…', 'restore'),
    command('Settings', 'settings', 'CmdOrCtrl+,'),
    line,
    { role: isMac ? 'close' : 'quit' },
  ];
  const view: Item[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    line,
    { role: 'togglefullscreen' },
    ...only(!app.isPackaged, { role: 'toggleDevTools' }),
  ];
  app.setAboutPanelOptions({ applicationName: 'Fourfold', applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only(isMac, { role: 'appMenu' }),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&View', submenu: view },
      isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
    ]),
  );
}
