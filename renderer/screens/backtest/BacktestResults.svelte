<script lang="ts">
  import {
    backtestInWords,
    comparisonTable,
    datesOf,
    drawdownsOf,
    pastWeightTable,
    promiseInWords,
    rebalanceTable,
    tracksOf,
    type Backtest,
  } from '../../../app/api/evidence.ts';
  import { formatDate } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { inPlainWords } from '../../parameters/words.ts';
  import EvidenceTable from '../../results/EvidenceTable.svelte';
  import TimeChart from './TimeChart.svelte';

  let { backtest }: { backtest: Backtest } = $props();

  const tracks = $derived(tracksOf(backtest));
  const dates = $derived(datesOf(tracks));
  const results = $derived(comparisonTable(backtest));
  const rebalances = $derived(rebalanceTable(backtest));
  let opened = $state.raw<Backtest['rebalances'][number]>();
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
  <TimeChart title="Drawdown" {dates} series={seriesOf(drawdownsOf)} height={160} />
</Card>
{#if backtest.warnings.length}
  <Notice title="About this test">
    {#each backtest.warnings as warning, index (index)}<p>{inPlainWords(warning)}</p>{/each}
  </Notice>
{/if}
<div class="columns">
  <Card title={results.title} subtitle={results.subtitle} flush><EvidenceTable table={results} /></Card>
  <Card title={rebalances.title} subtitle={rebalances.subtitle} flush>
    <EvidenceTable table={rebalances} maxHeight="480px">
      {#snippet tool(row)}
        {@const rebalance = backtest.rebalances[row]}
        <Button
          small
          variant="ghost"
          aria-label="Weights on {formatDate(rebalance.date)}"
          onclick={() => (opened = rebalance)}
        >
          Weights
        </Button>
      {/snippet}
    </EvidenceTable>
  </Card>
</div>

{#if opened}
  <Dialog title="Weights on {formatDate(opened.date)}" onclose={() => (opened = undefined)}>
    <EvidenceTable table={pastWeightTable([opened])} maxHeight="60vh" />
  </Dialog>
{/if}

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr));
  }
</style>
