<script lang="ts">
  import {
    contributionTable,
    distributionInWords,
    estimatedTable,
    historicalTable,
    type Table,
  } from '../../../app/api/evidence.ts';
  import type { AnswerRef } from '../../../app/api/types.ts';
  import { request } from '../../api/client.ts';
  import DistributionChart from '../../charts/DistributionChart.svelte';
  import Key from '../../charts/Key.svelte';
  import Card from '../../components/Card.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import EvidenceTable from '../../results/EvidenceTable.svelte';
  import FailureNotice from '../../results/FailureNotice.svelte';
  import { query } from '../../state/query.svelte.ts';

  let { answer, byName }: { answer: AnswerRef; byName: boolean } = $props();

  const asked = query((signal) => request('evidence.risk', { answer }, { signal }));
  const risk = $derived(asked.value);
  let tails = $state(false);
</script>

{#snippet card(table: Table)}
  <Card title={table.title} subtitle={table.subtitle} flush>
    <EvidenceTable {table} glossed={!byName} maxHeight={byName ? '70vh' : undefined} />
  </Card>
{/snippet}

{#if asked.failure}
  <FailureNotice title="The risk figures could not be worked out" failure={asked.failure} />
{:else if !risk}
  <Progress label="Measuring risk…" />
{:else if byName}
  {@render card(contributionTable(risk.proposed, 'proposed'))}
  {#if risk.current?.contributions.length}{@render card(contributionTable(risk.current, 'current'))}{/if}
{:else}
  {#each risk.warnings as warning (warning)}<Notice tone="warning"><p>{warning}</p></Notice>{/each}
  <div class="columns">
    {@render card(estimatedTable(risk))}
    {@render card(historicalTable(risk))}
  </div>
  <Card title="Distribution of returns" subtitle={distributionInWords(risk)}>
    {#snippet actions()}<Checkbox label="Magnify the tails" bind:checked={tails} />{/snippet}
    <Key
      items={[
        ...(risk.current ? [{ label: 'Current', colour: 'current', mark: 'line' } as const] : []),
        { label: 'Proposed', colour: 'proposed' },
        { label: 'Normal curve of the proposal', colour: 'text', mark: 'dashes' },
      ]}
    />
    <DistributionChart distribution={risk.distribution} {tails} />
  </Card>
{/if}
