/** The window's only way to the rest of the app: IPC on the desktop, HTTP in a browser. */
import { Failure } from '../../app/api/figures.ts';
import type { MenuCommand, Outcome } from '../../app/api/transport.ts';
import type { EventOf, PayloadOf, RequestName, ValueOf } from '../../app/api/types.ts';
import { browserHost } from './browser.ts';
import { desktopHost } from './desktop.ts';

interface RequestOptions<Event> {
  /** Drops the request: the work is stopped, no more events come, and the promise rejects as `cancelled`. */
  signal?: AbortSignal;
  /** Asks the work to finish now. The promise still settles, with the best answer so far if there is one. */
  stop?: AbortSignal;
  onEvent?: (event: Event) => void;
}

type Arguments<Name extends RequestName> =
  undefined extends PayloadOf<Name>
    ? [payload?: PayloadOf<Name>, options?: RequestOptions<EventOf<Name>>]
    : [payload: PayloadOf<Name>, options?: RequestOptions<EventOf<Name>>];

const host = window.fourfold ? desktopHost(window.fourfold) : browserHost();

function valueOf(outcome: Outcome): unknown {
  if ('failure' in outcome) throw Failure.from(outcome.failure);
  return outcome.value;
}

/** Rejects only with a `Failure`. The payload may hold `$state` proxies. */
export async function request<Name extends RequestName>(
  name: Name,
  ...[payload, { signal, stop, onEvent } = {}]: Arguments<Name>
): Promise<ValueOf<Name>> {
  const cancelled: Outcome = { failure: { kind: 'cancelled', message: 'Cancelled.' } };
  const ended = new AbortController();
  const outcome = await new Promise<Outcome>((resolve) => {
    if (signal?.aborted) return resolve(cancelled);
    const exchange = host.send(name, payload, (message) => {
      if (!('event' in message)) resolve(message);
      else if (!signal?.aborted) onEvent?.(message.event as EventOf<Name>);
    });
    const drop = () => {
      resolve(cancelled);
      exchange.drop();
    };
    signal?.addEventListener('abort', drop, { signal: ended.signal });
    stop?.addEventListener('abort', exchange.stop, { signal: ended.signal });
    if (stop?.aborted) exchange.stop();
  });
  ended.abort();
  return valueOf(signal?.aborted ? cancelled : outcome) as ValueOf<Name>;
}

/** Offers a file to the user: a save dialog on the desktop, a download in a browser. False if they cancel. */
export async function saveFile(name: string, content: string | Uint8Array): Promise<boolean> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return valueOf(await host.saveFile(name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-'), bytes)) === true;
}

/** Listens, for the life of the page, to the desktop's menu. A browser has none. */
export function onMenu(listener: (command: MenuCommand) => void): void {
  window.fourfold?.onMenu(listener);
}
