import { mapLeaves } from '../../app/api/frames.ts';
import type { Bridge, Message } from '../../app/api/transport.ts';
import type { Host } from './host.ts';

export function desktopHost(bridge: Bridge): Host {
  const waiting = new Map<string, (message: Message) => void>();
  bridge.onMessage((id, message) => {
    waiting.get(id)?.(message);
    if (!('event' in message)) waiting.delete(id);
  });
  return {
    send(name, payload, receive) {
      const id = crypto.randomUUID();
      waiting.set(id, receive);
      // A plain copy, since a proxy cannot be cloned.
      bridge.request(
        id,
        name,
        mapLeaves(payload, (leaf) => leaf),
      );
      const stop = () => bridge.stop(id);
      return { stop, drop: stop };
    },
    saveFile: (name, bytes) => bridge.saveFile(name, bytes),
  };
}
