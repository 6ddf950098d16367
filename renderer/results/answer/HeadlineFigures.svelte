<script lang="ts">
  import {
    formatCount,
    formatDate,
    headlineOf,
    horizonInWords,
    type Progress,
    type Result,
  } from '../../../app/api/figures.ts';
  import Stat from '../../components/Stat.svelte';
  import { countNames } from '../allocation.ts';
  import { HEADLINE_ROWS } from '../headline-rows.ts';

  let { best }: { best: Progress | Result } = $props();

  const { current, sample } = $derived(best);
  const shorts = $derived(Object.values(best.weights).filter((weight) => weight < 0).length);
  const after = $derived(headlineOf(best.moments, sample));
  const before = $derived(current && headlineOf(current.moments, sample));
</script>

<div class="figures" role="group" aria-label="Figures of the proposed portfolio">
  <Stat label="Names" value={String(countNames(best.weights))} unit={shorts ? `${shorts} short` : undefined}>
    {#if current}Current <span class="was">{countNames(current.weights)}</span>{/if}
  </Stat>
  {#each HEADLINE_ROWS as { key, label, meaning, per, write } (key)}
    <div title={meaning}>
      <Stat {label} value={write(after[key])} unit={per}>
        {#if before}Current <span class="was">{write(before[key])}</span>{/if}
      </Stat>
    </div>
  {/each}
</div>
<p class="basis muted small">
  In-sample estimates, not a forecast · {formatCount(sample.returns, 'return')} of {horizonInWords(sample)} · {formatDate(
    sample.from,
  )} to {formatDate(sample.to)}
</p>

<style>
  .figures {
    display: grid;
    grid-template-columns: 0.85fr repeat(4, 1fr);
    gap: var(--space-4);
    padding: var(--space-3) var(--space-4) 0;
  }
  .figures > div {
    padding-left: var(--space-4);
    border-left: 1px solid var(--border);
  }
  .was {
    color: var(--text);
    font-variant-numeric: tabular-nums;
  }
  .basis {
    padding: var(--space-2) var(--space-4) var(--space-3);
  }
</style>
