<!-- @component A run's warnings, and the holdings that it left out. What bears on every figure is always in view. -->
<script lang="ts">
  import { cashFlowInWords, formatCount, type Result } from '../../../app/api/figures.ts';
  import Money from '../../components/Money.svelte';
  import Notice from '../../components/Notice.svelte';
  import { inPlainWords } from '../../parameters/words.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { leftOutInWords } from '../scope.ts';

  let { result, cashFlow, currency }: { result: Result; cashFlow: number; currency: string | null } = $props();

  let open = $state(false);
  /** While the sample is open, the top of the window already says that it is synthetic. */
  const said = $derived(
    workspace.universe.synthetic ? workspace.data.priceSets.find(({ synthetic }) => synthetic)?.notes : [],
  );
  const warnings = $derived(result.warnings.filter((warning) => !said?.includes(warning)));
  const { leftOut } = $derived(result);
  const scope = $derived(
    [leftOutInWords(result, currency), cashFlowInWords(cashFlow, currency)].flatMap((line) => line ?? []),
  );
  const folded = $derived(warnings.length - (scope.length ? 0 : 1));
  const inView = $derived(scope.length ? [scope.join(' ')] : warnings.slice(0, 1));
  const more = $derived(
    [
      folded > 0 && formatCount(folded, scope.length ? 'warning' : 'more warning'),
      leftOut.length > 0 && `${formatCount(leftOut.length, 'holding')} left out`,
    ].filter(Boolean),
  );
</script>

{#if inView.length}
  <Notice tone="warning">
    <ul aria-label="Warnings" class:bullets={open && warnings.length > 1}>
      {#each open ? warnings : inView as warning, index (index)}<li>{inPlainWords(warning)}</li>{/each}
    </ul>
    {#if open && leftOut.length}
      <p class="heading"><strong>Left as they are, outside the optimised part</strong></p>
      <ul aria-label="Holdings left out" class="left-out">
        {#each leftOut as { symbol, reason, value } (symbol)}
          <li><strong>{symbol}</strong> <span>{reason}</span> <Money {value} {currency} /></li>
        {/each}
      </ul>
    {/if}
    {#if more.length}
      <button type="button" class="link small" aria-expanded={open} onclick={() => (open = !open)}>
        {open ? 'Show less' : `Show ${more.join(' and ')}`}
      </button>
    {/if}
  </Notice>
{/if}

<style>
  ul {
    display: grid;
    gap: 6px;
    padding: 0;
    list-style: none;
  }
  .bullets {
    padding-left: var(--space-4);
    list-style: disc;
  }
  .heading {
    margin: var(--space-3) 0 var(--space-1);
  }
  .left-out {
    grid-template-columns: auto auto auto;
    justify-content: start;
    gap: 2px var(--space-5);
  }
  .left-out li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
  }
  .link {
    margin-top: var(--space-1);
  }
</style>
