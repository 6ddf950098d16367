import { request } from '../api/client.ts';
import { notifyFailure } from './messages.svelte.ts';

/** Choices that the library keeps between sessions. They are the defaults until it has answered. */
export class Kept<Value extends object> {
  readonly #key: string;
  readonly #defaults: Value;
  #stored = $state.raw<Partial<Value>>();
  #changes = $state.raw<Partial<Value>>({});
  #reading?: Promise<void>;

  constructor(key: string, defaults: Value) {
    [this.#key, this.#defaults] = [key, defaults];
  }

  get loaded(): boolean {
    void this.#read();
    return this.#stored !== undefined;
  }

  get value(): Value {
    void this.#read();
    return { ...this.#defaults, ...this.#stored, ...this.#changes };
  }

  change(changes: Partial<Value>): void {
    this.#changes = { ...this.#changes, ...changes };
    this.#read()
      .then(() => request('settings.set', { key: this.#key, value: this.value }))
      .catch(notifyFailure);
  }

  #read(): Promise<void> {
    return (this.#reading ??= request('settings.get', { key: this.#key })
      .catch(notifyFailure)
      .then((stored) => void (this.#stored = stored ?? {})));
  }
}
