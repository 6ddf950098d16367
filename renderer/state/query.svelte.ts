import { describeFailure, type FailureData } from '../../app/api/figures.ts';

export interface Query<T> {
  /** The last value that came. It stays while the next is on its way. */
  readonly value: T | undefined;
  readonly failure: FailureData | undefined;
  readonly loading: boolean;
}

/**
 * Call while a component starts. It asks again, and drops the stale request, whenever anything that `ask` reads
 * changes. `ask` may give undefined for "not yet".
 */
export function query<T>(ask: (signal: AbortSignal) => Promise<T> | undefined): Query<T> {
  let value = $state.raw<T>();
  let failure = $state.raw<FailureData>();
  let loading = $state(true);

  $effect(() => {
    const stale = new AbortController();
    const settle = (answer?: T, fault?: FailureData) => {
      if (!stale.signal.aborted) [value, failure, loading] = [answer, fault, false];
    };
    loading = true;
    ask(stale.signal)?.then(settle, (error: unknown) => settle(undefined, describeFailure(error)));
    return () => stale.abort();
  });

  return {
    get value() {
      return value;
    },
    get failure() {
      return failure;
    },
    get loading() {
      return loading;
    },
  };
}
