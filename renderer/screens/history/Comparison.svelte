<!-- @component Two or three runs side by side: figures, the parameters on which they differ, and weights. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { formatDate, formatPercent, headlineOf, horizonInWords } from '../../../app/api/figures.ts';
  import type { RunSummary } from '../../../app/api/types.ts';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import Percent from '../../components/Percent.svelte';
  import Screen from '../../components/Screen.svelte';
  import Table from '../../components/Table.svelte';
  import { differencesOf } from '../../parameters/differences.ts';
  import { countNames } from '../../results/allocation.ts';
  import { HEADLINE_ROWS } from '../../results/headline-rows.ts';
  import ProofBadge from '../../results/ProofBadge.svelte';
  import { dataOf, periodOf, rerun, savedWhen, titleOf } from './actions.ts';
  import BackButton from './BackButton.svelte';

  let { runs, onback }: { runs: RunSummary[]; onback: () => void } = $props();

  const differing = $derived(differencesOf(runs.map((run) => ({ parameters: run.parameters, period: periodOf(run) }))));
  const weights = $derived(runs.map(({ result }) => new Map(Object.entries(result.weights))));
  const total = (symbol: string) => weights.reduce((sum, each) => sum + (each.get(symbol) ?? 0), 0);
  const symbols = $derived(
    [...new Set(weights.flatMap((each) => [...each.keys()]))].sort((a, b) => total(b) - total(a)),
  );
  const largest = $derived(
    weights.flatMap((each) => [...each.values()]).reduce((most, weight) => Math.max(most, Math.abs(weight)), 0),
  );
  const bases = $derived(
    new Set(
      runs.map(({ fingerprint, parameters: { estimator, views }, result: { sample } }) =>
        JSON.stringify([fingerprint, estimator, views, sample]),
      ),
    ),
  );
</script>

{#snippet section(title: string)}
  <tr class="section"><th scope="rowgroup" colspan={runs.length + 1}>{title}</th></tr>
{/snippet}

{#snippet line(label: string, write: (run: RunSummary, column: number) => string)}
  <tr>
    <th scope="row">{label}</th>
    {#each runs as run, column (run.id)}<td class="value">{write(run, column)}</td>{/each}
  </tr>
{/snippet}

<Screen title="Side by side" fill>
  {#snippet actions()}<BackButton onclick={onback} />{/snippet}
  {#if bases.size > 1}
    <Notice>
      <p>These runs differ in prices, dates, horizon or estimates, so their figures are not measured alike.</p>
    </Notice>
  {/if}
  <div class="sheet">
    <Table label="Runs side by side" maxHeight="100%">
      <thead>
        <tr>
          <td class="labels"></td>
          {#each runs as run (run.id)}
            <th scope="col" class="truncate value" style:width="{72 / runs.length}%">
              <p class="title truncate" title={titleOf(run)}>{titleOf(run)}</p>
              <div class="row">
                {savedWhen(run)}
                <Button
                  small
                  icon={Play}
                  aria-label="Run {titleOf(run)} again"
                  onclick={() => rerun(run, 'saved data')}
                >
                  Run again
                </Button>
              </div>
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {@render section(differing.length ? 'Parameters that differ' : 'The parameters are the same')}
        {#each differing as { label, values }, index (index)}{@render line(label, (_, column) => values[column])}{/each}
      </tbody>
      <tbody>
        {@render section('Figures, estimated in-sample')}
        {#each HEADLINE_ROWS as { key, label, write } (key)}
          {@render line(label, ({ result }) => write(headlineOf(result.moments, result.sample)[key]))}
        {/each}
        {@render line('Names', ({ result }) => String(countNames(result.weights)))}
        {@render line('Turnover', ({ result }) => formatPercent(result.turnover))}
        <tr>
          <th scope="row">Proof</th>
          {#each runs as { id, result } (id)}<td class="value"><ProofBadge {result} /></td>{/each}
        </tr>
      </tbody>
      <tbody>
        {@render section('Weights')}
        {#each symbols as symbol (symbol)}
          <tr>
            <th scope="row" class="truncate" title={symbol}>{symbol}</th>
            {#each weights as each, column (column)}
              {@const weight = each.get(symbol)}
              <td class="value">
                <span
                  class="bar"
                  class:short={weight && weight < 0}
                  style:width="{(60 * Math.abs(weight ?? 0)) / largest}%"
                ></span>
                <span class="weight"><Percent value={weight} digits={2} /></span>
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
      <tbody>
        {@render section('Data')}
        {@render line('Holdings and prices', dataOf)}
        {@render line('Dates', ({ result: { sample } }) => `${formatDate(sample.from)} to ${formatDate(sample.to)}`)}
        {@render line('Returns over', ({ result }) => horizonInWords(result.sample))}
      </tbody>
    </Table>
  </div>
</Screen>

<style>
  .sheet {
    display: grid;
    grid-template-rows: minmax(0, 1fr);
    min-height: 0;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
  }
  tbody th {
    overflow-wrap: anywhere;
  }
  thead th {
    padding-block: 10px;
    font-weight: 400;
  }
  .labels {
    width: 28%;
  }
  .title {
    margin-bottom: var(--space-1);
    color: var(--text);
    font-size: 14px;
    font-weight: 600;
  }
  .row {
    justify-content: end;
  }
  .section th {
    background: var(--page);
    color: var(--text-muted);
    font-size: var(--text-sm);
  }
  .value {
    font-variant-numeric: tabular-nums;
    text-align: right;
    overflow-wrap: anywhere;
  }
  .bar {
    display: inline-block;
    height: 8px;
    border-radius: 2px;
    background: var(--proposed);
  }
  .short {
    background: var(--series-4);
  }
  .weight {
    display: inline-block;
    width: 58px;
  }
</style>
