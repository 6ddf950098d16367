/** The backtest, which goes on while another screen is shown. */
import type { Backtest, BacktestProgress, Schedule } from '../../../app/api/evidence.ts';
import { describeFailure, type FailureData } from '../../../app/api/figures.ts';
import { request } from '../../api/client.ts';
import { differingKeys } from '../../parameters/words.ts';
import { Kept } from '../../state/kept.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';

/** A side left out follows from the prices. */
export const schedule = new Kept<Partial<Schedule>>('backtest.schedule', {});

type Question = Pick<typeof workspace, 'data' | 'parameters'> & Partial<Schedule>;

const question = (): Question => ({ data: workspace.data, parameters: workspace.parameters, ...schedule.value });

class BacktestRun {
  #drop = new AbortController();
  #last = $state.raw<{ asked: Question; backtest: Backtest }>();

  /** Null when no test is running. */
  progress = $state.raw<BacktestProgress | null>(null);
  failure = $state.raw<FailureData | null>(null);

  /** The last finished test on the present prices. */
  readonly result = $derived(
    this.#last?.asked.data.universe.fingerprint === workspace.universe.fingerprint ? this.#last.backtest : null,
  );

  /** True when something has changed since that test. */
  readonly stale = $derived.by(() => {
    const [then, now] = [this.#last?.asked, question()];
    if (!then) return false;
    return (
      then.window !== now.window ||
      then.every !== now.every ||
      differingKeys(then.parameters, now.parameters).length > 0
    );
  });

  async start(): Promise<void> {
    this.cancel();
    const { signal } = (this.#drop = new AbortController());
    const asked = question();
    const payload = { source: asked.data.source, parameters: asked.parameters, schedule: schedule.value };
    [this.progress, this.failure] = [{ done: 0, total: 0 }, null];
    try {
      const backtest = await request('evidence.backtest', payload, {
        signal,
        onEvent: (progress) => (this.progress = progress),
      });
      this.#last = { asked, backtest };
    } catch (error) {
      if (signal.aborted) return;
      this.failure = describeFailure(error);
    }
    this.progress = null;
  }

  cancel(): void {
    this.#drop.abort();
    this.progress = null;
  }
}

export const backtestRun = new BacktestRun();
