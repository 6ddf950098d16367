import { framePieces, frameReader } from '../../app/api/frames.ts';
import { type Bridge, type Message, SAVE_FILE } from '../../app/api/transport.ts';
import type { Host } from './host.ts';

export function desktopHost(bridge: Bridge): Host {
  const waiting = new Map<string, (piece: Uint8Array) => void>();
  bridge.onReply((id, piece) => waiting.get(id)?.(piece));

  const send: Host['send'] = (name, payload, receive) => {
    const id = crypto.randomUUID();
    const read = frameReader();
    waiting.set(id, (piece) => {
      for (const message of read(piece) as Message[]) {
        if (!('event' in message)) waiting.delete(id);
        receive(message);
      }
    });
    for (const piece of framePieces(payload)) bridge.request(id, name, piece);
    const stop = () => bridge.stop(id);
    return { stop, drop: stop };
  };

  return {
    send,
    saveFile: (name, bytes) =>
      new Promise((resolve) => send(SAVE_FILE, { name, bytes }, (message) => 'event' in message || resolve(message))),
  };
}
