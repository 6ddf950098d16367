/** Runs in the page's sandbox. It hands over these four functions, and never `ipcRenderer` or its events. */
import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNELS, type MenuCommand } from '../../app/api/transport.ts';

const bridge: Bridge = {
  request: (id, name, piece) => ipcRenderer.send(CHANNELS.request, id, name, piece),
  stop: (id) => ipcRenderer.send(CHANNELS.stop, id),
  onReply: (listener) => void ipcRenderer.on(CHANNELS.reply, (_, id: string, piece: Uint8Array) => listener(id, piece)),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('fourfold', bridge);
