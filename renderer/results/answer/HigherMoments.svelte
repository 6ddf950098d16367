<!-- @component The proposal against plain mean-variance under the same limits. -->
<script lang="ts">
  import { formatPercent, headlineOf, horizonInWords, type Result, signed } from '../../../app/api/figures.ts';
  import type { AnswerRef, SourceDescription } from '../../../app/api/types.ts';
  import { request } from '../../api/client.ts';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Percent from '../../components/Percent.svelte';
  import Progress from '../../components/Progress.svelte';
  import Table from '../../components/Table.svelte';
  import { inPlainWords } from '../../parameters/words.ts';
  import { query } from '../../state/query.svelte.ts';
  import { HEADLINE_ROWS } from '../headline-rows.ts';

  let { result, answer, universe }: { result: Result; answer: AnswerRef; universe: SourceDescription } = $props();

  /** The result goes with its comparison, so that a newer one is never shown against an older. */
  const compared = query((signal) => {
    const proposed = result;
    return request('whatIf.meanVariance', answer, { signal }).then((comparison) => ({ ...comparison, proposed }));
  });
  const names = $derived(new Map(universe.symbols.map(({ symbol, name }) => [symbol, name])));
</script>

{#snippet headings(first: string)}
  <thead>
    <tr>
      <th scope="col">{first}</th>
      <th scope="col" class="num">Mean-variance</th>
      <th scope="col" class="num">Proposed</th>
      <th scope="col" class="num">Change</th>
    </tr>
  </thead>
{/snippet}

{#if compared.failure}
  <Notice tone="danger" title="The comparison could not be made">
    <p>{inPlainWords(compared.failure.message)}</p>
  </Notice>
{:else if !compared.value}
  <Card><Progress label="Solving again on return and volatility alone…" /></Card>
{:else}
  {@const { plain, moved, changes, proved, proposed } = compared.value}
  {@const [before, after] = [plain, proposed].map(({ moments }) => headlineOf(moments, proposed.sample))}
  <div class="stack" class:stale={compared.loading} aria-busy={compared.loading}>
    <Card
      flush
      title={changes.length
        ? `Skewness and kurtosis moved ${formatPercent(moved, moved < 0.001 ? 2 : 1)} of the portfolio`
        : 'Skewness and kurtosis changed nothing'}
      subtitle="Against the portfolio that weighs only return and volatility, under the same limits, over {horizonInWords(
        proposed.sample,
      )}.{proposed.sample.horizon === 1 ? ' They usually count for more at a longer horizon.' : ''}{proved
        ? ''
        : ' The two are not both proved optimal, so part of the difference may be an unfinished search.'}"
    >
      <Table label="Figures against mean-variance">
        {@render headings('Estimated in-sample')}
        <tbody>
          {#each HEADLINE_ROWS as { key, label, meaning, write } (key)}
            {@const [from, to] = [before[key], after[key]]}
            <tr>
              <th scope="row">{label} <span class="note muted small">{meaning}</span></th>
              <td class="num">{write(from, 1)}</td>
              <td class="num"><strong>{write(to, 1)}</strong></td>
              <td class="num">{from === null || to === null ? '' : signed(write(to - from, 1))}</td>
            </tr>
          {/each}
        </tbody>
      </Table>
    </Card>
    {#if changes.length}
      <Card flush>
        <Table label="Weights against mean-variance">
          {@render headings('Weight')}
          <tbody>
            {#each changes as change (change.symbol)}
              <tr>
                <th scope="row" class="truncate">
                  {change.symbol} <span class="name muted">{names.get(change.symbol)}</span>
                </th>
                <td class="num"><Percent value={change.plain || null} digits={2} /></td>
                <td class="num"><strong><Percent value={change.proposed || null} digits={2} /></strong></td>
                <td class="num"><Percent value={change.proposed - change.plain} digits={2} sign /></td>
              </tr>
            {/each}
          </tbody>
        </Table>
      </Card>
    {/if}
  </div>
{/if}

<style>
  thead .num {
    width: 110px;
  }
  .note,
  .name {
    font-weight: 400;
  }
  .note {
    display: block;
  }
  .name {
    margin-left: var(--space-1);
  }
  .stale {
    opacity: 0.4;
    transition: opacity 0.1s 0.3s;
  }
</style>
