import { formatCount } from '../../../app/api/figures.ts';
import { request } from '../../api/client.ts';
import { countNames } from '../../results/allocation.ts';
import { askName, attempt, notify } from '../../state/messages.svelte.ts';
import { navigation } from '../../state/navigation.svelte.ts';
import { run } from '../../state/run.svelte.ts';
import { workspace } from '../../state/workspace.svelte.ts';

export async function saveRun(): Promise<void> {
  if (!run.solved) return;
  const { answerId, result } = run.solved;
  const { portfolioName, priceSetName } = workspace.universe;
  const name = await askName({
    title: 'Save this run',
    text: 'History keeps the answer with its parameters, holdings and prices exactly as they are now.',
    action: 'Save',
    name: `${(portfolioName ?? priceSetName).slice(0, 150)}, ${formatCount(countNames(result.weights), 'name')}`,
  });
  if (!name || !(await attempt(() => request('runs.save', { answerId, name })))) return;
  run.savedId = answerId;
  notify(`Saved “${name}”.`, { label: 'Open History', run: () => navigation.go('history') });
}
