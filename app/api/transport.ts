/** What the window and either host agree on. Runs in a browser. */
import type { FailureData } from '../failure.ts';

export type Outcome = { value: unknown } | { failure: FailureData };

/** A host answers a request with any number of events and then one outcome. */
export type Message = { event: unknown } | Outcome;

/** What the desktop's menu asks of the window. */
export type MenuCommand = 'import' | 'report' | 'settings' | 'back-up' | 'restore';

export const CHANNELS = {
  request: 'fourfold:request',
  stop: 'fourfold:stop',
  message: 'fourfold:message',
  saveFile: 'fourfold:save-file',
  menu: 'fourfold:menu',
} as const;

/** All that the desktop's preload script gives the page, as `window.fourfold`. */
export interface Bridge {
  request(id: string, name: string, payload: unknown): void;
  stop(id: string): void;
  onMessage(listener: (id: string, message: Message) => void): void;
  /** The value is false if the user cancels the dialog. */
  saveFile(name: string, bytes: Uint8Array): Promise<Outcome>;
  onMenu(listener: (command: MenuCommand) => void): void;
}
