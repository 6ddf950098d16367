import { formatDate, periodName } from '../../../app/api/figures.ts';
import type { RunSummary } from '../../../app/api/types.ts';
import { attempt, notify } from '../../state/messages.svelte.ts';
import { navigation } from '../../state/navigation.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';

export const titleOf = ({ name }: Pick<RunSummary, 'name'>): string => name ?? 'Kept automatically';

/** `7 Feb 2018, 14:05`, in local time. */
export function savedWhen({ savedAt }: Pick<RunSummary, 'savedAt'>): string {
  const time = new Date(savedAt);
  const local = new Date(time.getTime() - 60_000 * time.getTimezoneOffset()).toISOString();
  return `${formatDate(local)}, ${local.slice(11, 16)}`;
}

export const periodOf = ({ result }: RunSummary): string => periodName(result.sample.periodsPerYear);

export const dataOf = ({ portfolioName, priceSetName }: RunSummary): string =>
  `${portfolioName ?? 'No holdings'} · ${priceSetName}`;

/** Solves a saved run's parameters again: on its own frozen holdings and prices, or on those that are open now. */
export const rerun = (saved: RunSummary, on: 'saved data' | 'open data') =>
  attempt(async () => {
    const { source, parameters, parameterSet } = workspace;
    await workspace.open(on === 'saved data' ? { runId: saved.id } : source, saved.parameters);
    navigation.go('what-if');
    notify(`Running “${titleOf(saved)}” again on the ${on}.`, {
      label: 'Undo',
      run: () => void attempt(() => workspace.open(source, parameters, parameterSet?.id)),
    });
  });
