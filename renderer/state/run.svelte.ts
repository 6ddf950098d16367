/** The answer to the workspace's question. Any change cancels the stale run and starts a new one. */
import { untrack } from 'svelte';
import { describeFailure, type FailureData, type Progress, type Result } from '../../app/api/figures.ts';
import type { Solved } from '../../app/api/types.ts';
import { request } from '../api/client.ts';
import { notifyFailure } from './messages.svelte.ts';
import { workspace } from './workspace.svelte.ts';

/** A run quicker than this goes straight from one verdict to the next. */
const INSTANT_MS = 40;
/** A run quicker than this leaves the last answer's details in place, undimmed. */
const SLOW_MS = 350;
/** Typing 25 passes through 2, so a new failure waits this long for the next key. */
const TYPING_MS = 250;
/** An answer that the user changed is kept in History once it has stood this long. */
const RESTED_MS = 3000;

type Question = Pick<typeof workspace, 'data' | 'parameters'>;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

class Run {
  #asked = $state.raw<Question>();
  #outcome = $state.raw<Solved | { failure: FailureData }>();
  #drop = new AbortController();
  #stop = new AbortController();
  readonly #question: Question = $derived({ data: workspace.data, parameters: workspace.parameters });
  readonly #current = $derived(this.#asked === this.#question ? this.#outcome : undefined);

  /** The best portfolio so far of the latest unfinished run. */
  progress = $state.raw<Progress | null>(null);
  /** False from a change until the new run's first portfolio: what is on screen then answers the question before. */
  answered = $state(false);
  /** The id of the answer that the user last saved by name. */
  savedId = $state<string>();
  /** The id in History of the answer last kept automatically. */
  keptId = $state<number>();
  /** The last finished answer on this data. It stays on screen until the next one, so it may be stale. */
  last = $state.raw<(Solved & Pick<Question, 'parameters'>) | null>(null);
  /** Why the last finished run failed. It too stays until the next has an answer. */
  failure = $state.raw<FailureData | null>(null);
  /** True once the run under way has kept the user waiting. */
  slow = $state(false);

  /** The final answer to the present data and parameters, with the id by which to ask more about it. */
  readonly solved = $derived(this.#current && 'result' in this.#current ? this.#current : null);
  readonly result: Result | null = $derived(this.solved?.result ?? null);
  readonly running = $derived(!this.#current);

  /** Call while a component starts: the answer is kept up to date for as long as it is on screen. */
  follow(): void {
    $effect.pre(() => {
      if (this.#question !== untrack(() => this.#asked)) untrack(() => void this.restart());
    });
  }

  /** Ends the search with its best portfolio so far. */
  stop(): void {
    this.#stop.abort();
  }

  async restart(): Promise<void> {
    const [before, asked] = [this.#asked, this.#question];
    this.#drop.abort();
    [this.#drop, this.#stop] = [new AbortController(), new AbortController()];
    const { signal } = this.#drop;
    if (before?.data !== asked.data) [this.last, this.failure, this.progress] = [null, null, null];
    [this.#asked, this.#outcome] = [asked, undefined];
    this.answered = false;
    const waiting = setTimeout(() => (this.slow ||= !signal.aborted), SLOW_MS);
    const typingPause = pause(TYPING_MS);
    const instant = pause(INSTANT_MS);
    const onEvent = (progress: Progress) =>
      void instant.then(() => {
        if (!signal.aborted && !this.#outcome) [this.progress, this.failure, this.answered] = [progress, null, true];
      });

    try {
      const question = { source: asked.data.source, parameters: asked.parameters };
      const solved = await request('whatIf.solve', question, { signal, stop: this.#stop.signal, onEvent });
      [this.#outcome, this.last, this.failure] = [solved, { ...solved, parameters: asked.parameters }, null];
      if (before && before.parameters !== asked.parameters) setTimeout(() => this.#keep(solved), RESTED_MS);
    } catch (error) {
      if (before && !this.failure) await typingPause;
      if (signal.aborted) return;
      this.failure = describeFailure(error);
      this.#outcome = { failure: this.failure };
    } finally {
      clearTimeout(waiting);
    }
    [this.progress, this.slow, this.answered] = [null, false, true];
  }

  #keep(solved: Solved): void {
    if (solved !== this.solved || this.savedId === solved.answerId) return;
    request('runs.save', { answerId: solved.answerId }).then(({ id }) => (this.keptId = id), notifyFailure);
  }
}

export const run = new Run();
