<script lang="ts">
  import Briefcase from '@lucide/svelte/icons/briefcase';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { formatDate } from '../../../app/api/figures.ts';
  import type { PayloadOf } from '../../../app/api/types.ts';
  import { request } from '../../api/client.ts';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Screen from '../../components/Screen.svelte';
  import { askName, attempt, confirmAction, notify } from '../../state/messages.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { type Editor, openEditor } from './editor.svelte.ts';
  import PortfolioEditor from './PortfolioEditor.svelte';

  const { source, portfolios, priceSets } = $derived(workspace.data);
  const portfolioId = $derived('portfolioId' in source ? source.portfolioId : null);
  const priceSetId = $derived('priceSetId' in source ? source.priceSetId : priceSets[0].id);
  const current = $derived(portfolios.find(({ id }) => id === portfolioId));
  let editor = $state.raw<Editor>();

  // Saving refreshes the workspace, so only these two ids may reopen the editor.
  $effect(() => {
    const [id] = [portfolioId, priceSetId];
    let wanted = true;
    editor = undefined;
    if (id !== null) void attempt(() => untrack(() => openEditor(id))).then((opened) => wanted && (editor = opened));
    return () => void (wanted = false);
  });

  const subtitle = $derived.by(() => {
    const asOf = editor?.book.asOf;
    return current && `${current.name}${asOf ? `, priced as of ${formatDate(asOf)}` : ''}`;
  });

  const use = (id: number) => workspace.open({ priceSetId, portfolioId: id });
  const add = async (portfolio: PayloadOf<'portfolios.save'>) => use((await request('portfolios.save', portfolio)).id);

  /** The portfolio as saved, without its id, so that saving it again makes another. */
  async function copyOf(id: number) {
    await editor?.flush();
    return { ...(await request('portfolios.get', { id })), id: undefined };
  }

  async function create() {
    const name = await askName({ title: 'New portfolio', action: 'Create', name: 'Portfolio' });
    if (name)
      await add({ name, holdings: { positions: [], cash: null, cashWeight: null, currency: null, asOf: null } });
  }

  async function duplicate({ id, name: old }: { id: number; name: string }) {
    const name = await askName({ title: 'Duplicate portfolio', action: 'Duplicate', name: `${old} copy` });
    if (name) await add({ ...(await copyOf(id)), name });
  }

  async function rename({ id, name: old }: { id: number; name: string }) {
    const name = await askName({ title: 'Rename portfolio', action: 'Rename', name: old });
    if (!name) return;
    await editor?.flush();
    await request('portfolios.rename', { id, name });
    await workspace.refresh();
  }

  async function remove({ id, name }: { id: number; name: string }) {
    const text = 'Saved runs keep their own copy of it.';
    if (!(await confirmAction({ title: `Delete ${name}?`, text, action: 'Delete', danger: true }))) return;
    const copy = await copyOf(id);
    await request('portfolios.delete', { id });
    await workspace.refresh();
    notify(`Deleted ${name}.`, { label: 'Undo', run: () => void attempt(() => add(copy)) });
  }
</script>

<Screen title="Holdings" {subtitle} fill>
  {#snippet actions()}
    {#if current}
      <Button variant="ghost" onclick={() => attempt(() => rename(current))}>Rename</Button>
      <Button variant="ghost" onclick={() => attempt(() => duplicate(current))}>Duplicate</Button>
      <Button variant="ghost" onclick={() => attempt(() => remove(current))}>Delete</Button>
      <Button icon={Plus} onclick={() => attempt(create)}>New portfolio</Button>
    {/if}
  {/snippet}

  {#if !current}
    <EmptyState
      icon={Briefcase}
      title={'runId' in source ? 'The holdings of a saved run are frozen' : 'No portfolio is in use'}
    >
      With today's holdings, Fourfold compares them with its proposal and lists the trades between the two.
      {#snippet actions()}
        <Button variant="primary" onclick={() => navigation.go('import')}>Import holdings</Button>
        <Button icon={Plus} onclick={() => attempt(create)}>New portfolio</Button>
        {#each portfolios.slice(0, 3) as { id, name } (id)}
          <Button onclick={() => attempt(() => use(id))}>Open {name}</Button>
        {/each}
      {/snippet}
    </EmptyState>
  {:else if editor}
    {#key editor}<PortfolioEditor {editor} />{/key}
  {/if}
</Screen>
