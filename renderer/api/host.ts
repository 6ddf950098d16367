import type { Bridge, Message, Outcome } from '../../app/api/transport.ts';

declare global {
  interface Window {
    /** Present on the desktop. */
    fourfold?: Bridge;
  }
}

/** One way of reaching the app. */
export interface Host {
  send(name: string, payload: unknown, receive: (message: Message) => void): { stop: () => void; drop: () => void };
  saveFile(name: string, bytes: Uint8Array): Promise<Outcome>;
}
