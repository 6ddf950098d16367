import { untrack } from 'svelte';
import { describeFailure, type FailureData, type Parameters, type Result } from '../../../app/api/figures.ts';
import type { EventOf } from '../../../app/api/types.ts';
import { request } from '../../api/client.ts';
import { labelOf, type ParameterKey, valueInWords } from '../../parameters/words.ts';
import { notify } from '../../state/messages.svelte.ts';
import { navigation } from '../../state/navigation.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';

/** One value of the parameter, with its outcome once there is one. */
export interface Point<Value> {
  value: Value;
  result?: Result;
  failure?: FailureData;
}

/** The workspace's question solved for many values of one parameter. Its points outlive the screen. */
export class Sweep<Key extends 'maxNames' | 'riskAversion' | 'method'> {
  readonly key: Key;
  points = $state.raw<Point<Parameters[Key]>[]>([]);
  running = $state(false);
  failure = $state.raw<FailureData>();
  #asked: { data: object; question: string } | undefined;
  #drop = new AbortController();
  #stop = new AbortController();

  readonly solved = $derived(this.points.flatMap(({ value, result }) => (result ? [{ value, result }] : [])));

  constructor(key: Key) {
    this.key = key;
  }

  /** The user's own moment weights would silence risk aversion, so varying it sets them aside. */
  #changeTo(value: Parameters[Key] | undefined): Partial<Parameters> {
    return { [this.key]: value, ...(this.key === 'riskAversion' && { lambdas: undefined }) };
  }

  /** Call while a component starts. Adopting a point changes only the swept parameter, so it starts nothing. */
  follow(values: () => Parameters[Key][]): void {
    $effect(() => {
      const { data, parameters } = workspace;
      const wanted = values();
      const question = JSON.stringify([{ ...parameters, ...this.#changeTo(undefined) }, wanted]);
      if (data === this.#asked?.data && question === this.#asked.question) return;
      this.#asked = { data, question };
      untrack(() => void this.start(wanted));
    });
    // Out of sight, an unfinished sweep would only slow down what the user does next.
    $effect(() => () => {
      if (!this.running) return;
      this.#drop.abort();
      this.#asked = undefined;
    });
  }

  async start(values = this.points.map(({ value }) => value)): Promise<void> {
    this.#drop.abort();
    [this.#drop, this.#stop] = [new AbortController(), new AbortController()];
    const { signal } = this.#drop;
    [this.points, this.running, this.failure] = [values.map((value) => ({ value })), true, undefined];
    const question = { source: workspace.source, parameters: workspace.parameters, key: this.key, values };
    const onEvent = ({ index, ...outcome }: EventOf<'sweep.run'>) =>
      (this.points = this.points.with(index, { ...outcome, value: values[index] }));
    try {
      await request('sweep.run', question, { signal, stop: this.#stop.signal, onEvent });
    } catch (error) {
      if (signal.aborted) return;
      this.failure = describeFailure(error);
    }
    this.running = false;
  }

  stop(): void {
    this.#stop.abort();
  }

  isAdopted(value: Parameters[Key]): boolean {
    const { parameters } = workspace;
    return parameters[this.key] === value && !(this.key === 'riskAversion' && parameters.lambdas);
  }

  adopt(value: Parameters[Key]): void {
    workspace.change(this.#changeTo(value));
    const key: ParameterKey = this.key;
    notify(`${labelOf(key)} is now ${valueInWords(workspace.parameters, key)}.`, {
      label: 'See it in What-if',
      run: () => navigation.go('what-if'),
    });
  }
}
