<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Download from '@lucide/svelte/icons/download';
  import { formatMoney, formatPercent, formatPrice, type Result, tradesCsv } from '../../../app/api/figures.ts';
  import type { SourceDescription } from '../../../app/api/types.ts';
  import { saveFile } from '../../api/client.ts';
  import Badge from '../../components/Badge.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Money from '../../components/Money.svelte';
  import Percent from '../../components/Percent.svelte';
  import Quantity from '../../components/Quantity.svelte';
  import Table from '../../components/Table.svelte';
  import { attempt } from '../../state/messages.svelte.ts';

  interface Props {
    result: Result;
    cashFlow: number;
    universe: SourceDescription;
    settled: boolean;
  }

  let { result, cashFlow, universe, settled }: Props = $props();

  const { trades } = $derived(result);
  const { currency, portfolioName } = $derived(universe);
  const names = $derived(new Map(universe.symbols.map(({ symbol, name }) => [symbol, name])));
  const reached = $derived(new Map(Object.entries(result.weightsAfter ?? {})));
  const total = (side: number) =>
    (trades ?? []).reduce((sum, { shares, price }) => sum + Math.max(0, side * shares) * price, 0);
  const totals = $derived([
    ['Sales', formatMoney(total(-1))],
    ['Purchases', formatMoney(total(1))],
    ['Costs', formatMoney(result.tradingCost)],
    ...(cashFlow ? [[cashFlow > 0 ? 'Deposit' : 'Withdrawal', formatMoney(Math.abs(cashFlow))]] : []),
    ['Cash after', formatMoney(result.cashAfter)],
    ['Turnover', formatPercent(result.turnover)],
    ['Rounding drift', formatPercent(result.drift, 2)],
  ]);

  const exportCsv = () =>
    attempt(() => saveFile(`${portfolioName ?? 'Portfolio'} trades.csv`, tradesCsv(trades ?? [])));
</script>

{#if !trades?.length}
  <Card>
    <EmptyState icon={ArrowLeftRight} title={trades ? 'Nothing to trade' : 'No trade list'}>
      {#if trades}
        The portfolio is already as near the proposal as its lot sizes and smallest trade allow.
      {:else if result.current}
        These holdings have no share quantities. Add them under Holdings to get orders; Positions shows the changes in
        weight.
      {:else}
        Choose a portfolio with share quantities at the top of the window, or import one, to get the orders that reach
        this proposal.
      {/if}
    </EmptyState>
  </Card>
{:else}
  <Card
    title="Trades"
    subtitle="Sales come first. Read any warnings above before you trade.{currency
      ? ` Amounts are in ${currency}.`
      : ''}"
    flush
  >
    {#snippet actions()}<Button icon={Download} disabled={!settled} onclick={exportCsv}>Export CSV</Button>{/snippet}
    <dl>
      {#each totals as [term, value] (term)}
        <div>
          <dt class="muted small">{term}</dt>
          <dd>{value}</dd>
        </div>
      {/each}
    </dl>
    <Table label="Trades">
      <thead>
        <tr>
          <th scope="col">Order</th>
          <th scope="col">Symbol</th>
          <th scope="col" class="name">Name</th>
          <th scope="col" class="num">Shares</th>
          <th scope="col" class="num">Price</th>
          <th scope="col" class="num">Value</th>
          <th scope="col" class="num">Weight after</th>
        </tr>
      </thead>
      <tbody>
        {#each trades as { symbol, shares, price }, index (index)}
          <tr>
            <td><Badge tone={shares < 0 ? 'warning' : 'accent'}>{shares < 0 ? 'Sell' : 'Buy'}</Badge></td>
            <th scope="row">{symbol}</th>
            <td class="truncate" title={names.get(symbol)}>{names.get(symbol)}</td>
            <td class="num"><Quantity value={Math.abs(shares)} /></td>
            <td class="num">{formatPrice(price)}</td>
            <td class="num"><Money value={Math.abs(shares) * price} /></td>
            <td class="num"><Percent value={reached.get(symbol)} digits={2} /></td>
          </tr>
        {/each}
      </tbody>
    </Table>
  </Card>
{/if}

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: var(--space-2) var(--space-4);
    margin: var(--space-2) var(--space-4);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--page);
  }
  dd {
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .name {
    width: 34%;
  }
</style>
