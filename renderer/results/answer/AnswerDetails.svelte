<!-- @component Everything about an answer below its headline figures, for What-if and for a saved run alike. -->
<script lang="ts" module>
  export type AnswerTab = 'overview' | 'positions' | 'trades' | 'moments';
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Progress, Result } from '../../../app/api/figures.ts';
  import type { AnswerRef, SourceDescription } from '../../../app/api/types.ts';
  import Card from '../../components/Card.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import { type Allocation, allocationsOf } from '../allocation.ts';
  import HigherMoments from './HigherMoments.svelte';
  import Overview from './Overview.svelte';
  import Positions from './Positions.svelte';
  import Remarks from './Remarks.svelte';
  import Trades from './Trades.svelte';

  interface Props {
    best: Progress | Result;
    finished: { result: Result; answer: AnswerRef; cashFlow: number } | null;
    /** False while `finished` is about to be replaced. */
    settled?: boolean;
    universe: SourceDescription;
    tab?: AnswerTab;
    /** Buttons for a row of the positions. */
    tools?: Snippet<[Allocation]>;
  }

  let { best, finished, settled = true, universe, tab = $bindable('overview'), tools }: Props = $props();

  /** Most reports of progress only raise the bound. Comparing as text spares the charts and tables those. */
  const weights = $derived(JSON.stringify([best.weights, best.current?.weights ?? {}]));
  const allocations = $derived.by(() => {
    const [proposed, current] = JSON.parse(weights);
    return allocationsOf(proposed, current, universe.symbols);
  });
  const withCurrent = $derived(best.current !== null);
  const tabs = $derived([
    { value: 'overview', label: 'Overview' },
    { value: 'positions', label: 'Positions' },
    { value: 'trades', label: 'Trades', count: finished?.result.trades?.length },
    { value: 'moments', label: 'What skewness and kurtosis changed' },
  ] as const);
</script>

{#if finished}<Remarks result={finished.result} cashFlow={finished.cashFlow} currency={universe.currency} />{/if}

<Tabs label="Details of the answer" {tabs} bind:value={tab}>
  {#if tab === 'overview'}
    <Overview {allocations} {withCurrent} sample={best.sample} {finished} />
  {:else if tab === 'positions'}
    <Positions {allocations} {withCurrent} {tools} />
  {:else if !finished}
    <Card>
      <EmptyState title="Waiting for the search">
        This is worked out once it ends. Stop it to use the best portfolio so far.
      </EmptyState>
    </Card>
  {:else if tab === 'trades'}
    <Trades result={finished.result} cashFlow={finished.cashFlow} {universe} {settled} />
  {:else}
    <HigherMoments result={finished.result} answer={finished.answer} {universe} />
  {/if}
</Tabs>
