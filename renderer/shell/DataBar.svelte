<!-- @component Chooses the holdings and prices that every screen works on. -->
<script lang="ts">
  import FileInput from '@lucide/svelte/icons/file-input';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { formatCount, formatDate } from '../../app/api/figures.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Select from '../components/Select.svelte';
  import { notifyFailure } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  /** Stands in a list for the copy that a saved run froze. */
  const FROZEN = -1;

  const { source, universe, portfolios, priceSets } = $derived(workspace.data);
  const frozen = $derived('runId' in source);
  const chosen = $derived('runId' in source ? { portfolioId: FROZEN, priceSetId: FROZEN } : source);

  /** Leaving a saved run goes to what its data has since become, where that is still in the library. */
  const live = $derived(
    'runId' in source
      ? {
          portfolioId: portfolios.find(({ name }) => name === universe.portfolioName)?.id ?? null,
          priceSetId: (priceSets.find(({ name }) => name === universe.priceSetName) ?? priceSets[0]).id,
        }
      : source,
  );

  const optionsOf = (records: { id: number; name: string }[], frozenName: string | null) => [
    ...(frozen ? [{ value: FROZEN, label: `${frozenName ?? 'No holdings'} (as saved)` }] : []),
    ...records.map(({ id, name }) => ({ value: id, label: name })),
  ];

  /** Counts the choices that failed, so that the lists go back to what is really open. */
  let refusals = $state(0);

  function open(change: Partial<typeof live> = {}) {
    workspace.open({ ...live, ...change }).catch((error: unknown) => {
      notifyFailure(error);
      refusals++;
    });
  }
</script>

<header>
  {#key refusals}
    <label>
      <span class="muted">Portfolio</span>
      <Select
        label="Portfolio"
        options={[...optionsOf(portfolios, universe.portfolioName), { value: null, label: 'None: start from cash' }]}
        value={chosen.portfolioId}
        onchange={(portfolioId) => open({ portfolioId })}
      />
    </label>
    <label>
      <span class="muted">Prices</span>
      <Select
        label="Prices"
        options={optionsOf(priceSets, universe.priceSetName)}
        value={chosen.priceSetId}
        onchange={(priceSetId) => open({ priceSetId })}
      />
    </label>
  {/key}
  <p class="about muted small truncate">
    {#if universe.synthetic}
      <Badge tone="warning">
        <FlaskConical size={12} aria-hidden="true" /> Synthetic data: invented companies and prices
      </Badge>
    {:else}
      {formatCount(universe.symbols.length, 'name')} · {formatDate(universe.first)} to {formatDate(universe.last)}
    {/if}
  </p>
  {#if frozen}
    <Button variant="primary" onclick={() => open()}>Back to today’s data</Button>
  {:else if navigation.screen !== 'import'}
    <Button
      variant={universe.synthetic ? 'primary' : 'secondary'}
      icon={FileInput}
      onclick={() => navigation.go('import')}
    >
      {universe.synthetic ? 'Use your own files' : 'Import files'}
    </Button>
  {/if}
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    height: 48px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  label :global(select) {
    width: clamp(140px, 17vw, 300px);
    font-weight: 500;
  }
  .about {
    flex: 1;
  }
  @media print {
    header {
      display: none;
    }
  }
</style>
