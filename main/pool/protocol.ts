/** What passes between the pool and a worker for one run. */
import type { MessagePort } from 'node:worker_threads';
import { describeFailure, type FailureData } from '../../app/failure.ts';
import type { TaskControl } from '../../app/portfolio/runner.ts';

export interface Request {
  task: string;
  payload: unknown;
  /** Shared memory, set to 1 to ask for a stop. A message would never reach a solver that does not yield. */
  stop: Int32Array;
  progress: MessagePort | null;
}

/** A failure travels as data, since cloning an error drops all but its message. */
export type Reply = { value: unknown } | { failure: FailureData };

/** The worker's side of a run. */
export async function answer(
  { stop, progress }: Request,
  work: (control: TaskControl<unknown>) => unknown,
): Promise<Reply> {
  try {
    const value = await work({
      shouldStop: () => Atomics.load(stop, 0) !== 0,
      onProgress: (update) => progress?.postMessage(update),
    });
    return { value };
  } catch (error) {
    return { failure: describeFailure(error) };
  }
}
