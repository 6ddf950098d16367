/** Runs in the page's sandbox. It hands over these five functions, and never `ipcRenderer` or its events. */
import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNELS, type MenuCommand, type Message } from '../../app/api/transport.ts';

const bridge: Bridge = {
  request: (id, name, payload) => ipcRenderer.send(CHANNELS.request, id, name, payload),
  stop: (id) => ipcRenderer.send(CHANNELS.stop, id),
  onMessage: (listener) =>
    void ipcRenderer.on(CHANNELS.message, (_, id: string, message: Message) => listener(id, message)),
  saveFile: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, name, bytes),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, command: MenuCommand) => listener(command)),
};

contextBridge.exposeInMainWorld('fourfold', bridge);
