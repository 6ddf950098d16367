import { encodeFrame, frameReader } from '../../app/api/frames.ts';
import type { Message } from '../../app/api/transport.ts';
import type { Host } from './host.ts';

const SECRET = 'fourfold.secret';
const MOST_KEEPALIVE_BYTES = 48_000;
const DOWNLOAD_MS = 60_000;
const LOST = 'Fourfold is no longer running. Start it again and open the address that it prints; saved work is safe.';

/** The address carries the secret in its fragment, which no request repeats. It is kept for reloads, out of sight. */
function takeSecret(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('secret');
  try {
    if (!given) return localStorage.getItem(SECRET) ?? '';
    localStorage.setItem(SECRET, given);
    history.replaceState(null, '', location.pathname);
  } catch {
    // With storage switched off, the secret stays in the address.
  }
  return given ?? '';
}

export function browserHost(): Host {
  const headers = { authorization: `Bearer ${takeSecret()}` };
  addEventListener('hashchange', () => location.hash.startsWith('#secret=') && location.reload());

  /** Requests of one name wait for the headers of the one before, so that an old save cannot overtake a new one. */
  const latest = new Map<string, Promise<Response>>();

  async function relay(reply: Promise<Response>, receive: (message: Message) => void): Promise<void> {
    const response = await reply;
    if (!response.ok || !response.body) return receive({ failure: { kind: 'input', message: await response.text() } });
    const read = frameReader();
    const reader = response.body.getReader();
    for (let chunk; (chunk = (await reader.read()).value);)
      for (const message of read(chunk)) receive(message as Message);
  }

  return {
    send(name, payload, receive) {
      const id = crypto.randomUUID();
      const dropped = new AbortController();
      const body = new Blob(encodeFrame(payload));
      // What is saved as the page closes must outlive it, which a browser allows for small requests.
      const keepalive = document.hidden && body.size < MOST_KEEPALIVE_BYTES;
      const post = () =>
        fetch(`/api/${name}?id=${id}`, { method: 'POST', headers, body, keepalive, signal: dropped.signal });
      const reply = (!keepalive && latest.get(name)?.then(post, post)) || post();
      latest.set(name, reply);
      // After an outcome this is ignored, so it tells only of a reply that was cut short.
      const lost = () => receive({ failure: { kind: 'internal', message: LOST } });
      relay(reply, receive).then(lost, lost);
      return {
        // The reply's headers show that the host knows the id.
        stop: () => void reply.then(() => fetch(`/stop?id=${id}`, { method: 'POST', headers })).catch(lost),
        drop: () => dropped.abort(),
      };
    },
    saveFile(name, bytes) {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(
        new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }),
      );
      link.download = name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
      return Promise.resolve({ value: true });
    },
  };
}
