<script lang="ts">
  import {
    backtestInWords,
    comparisonTable,
    datesOf,
    drawdownsOf,
    promiseInWords,
    rebalanceTable,
    tracksOf,
    type Backtest,
  } from '../../../app/api/evidence.ts';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import { inPlainWords } from '../../parameters/words.ts';
  import EvidenceTable from '../../results/EvidenceTable.svelte';
  import TimeChart from './TimeChart.svelte';

  let { backtest }: { backtest: Backtest } = $props();

  const tracks = $derived(tracksOf(backtest));
  const dates = $derived(datesOf(tracks));
  const seriesOf = (shown: (values: number[]) => number[]) =>
    tracks.map(({ name, equity }) => ({ name, values: shown(equity.map(({ value }) => value)) }));
</script>

<Card title={promiseInWords(backtest)} subtitle={backtestInWords(backtest)}>
  <TimeChart
    title="Total return"
    {dates}
    series={seriesOf((values) => values.map((value) => value - 1))}
    height={260}
    legend
  />
  <TimeChart title="Drawdown" {dates} series={seriesOf(drawdownsOf)} height={130} />
</Card>
{#if backtest.warnings.length}
  <Notice title="About this test">
    {#each backtest.warnings as warning, index (index)}<p>{inPlainWords(warning)}</p>{/each}
  </Notice>
{/if}
<div class="columns">
  {#each [comparisonTable(backtest), rebalanceTable(backtest)] as table, index (index)}
    <Card title={table.title} subtitle={table.subtitle} flush><EvidenceTable {table} maxHeight="480px" /></Card>
  {/each}
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr));
  }
</style>
