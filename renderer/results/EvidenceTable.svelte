<!-- @component One of the tables that the reports print, with its notes. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { cellText, type Table as Evidence } from '../../app/api/evidence.ts';
  import Table from '../components/Table.svelte';
  import { inPlainWords } from '../parameters/words.ts';

  interface Props {
    table: Evidence;
    /** Puts the second column under the first, as its explanation. */
    glossed?: boolean;
    maxHeight?: string;
    /** A control at the end of each row. */
    tool?: Snippet<[number]>;
  }

  let { table, glossed = false, maxHeight, tool }: Props = $props();

  const rest = $derived([...table.columns.entries()].slice(glossed ? 2 : 1));
</script>

{#snippet cells(row: Evidence['rows'][number])}
  <th scope="row">
    {cellText(row[0])}
    {#if glossed}<span class="gloss muted small">{cellText(row[1])}</span>{/if}
  </th>
  {#each rest as [index, { kind }] (index)}
    {@const text = cellText(row[index])}
    <td class={kind === 'figure' ? 'num' : 'muted'}>{kind === 'prose' ? inPlainWords(text) : text}</td>
  {/each}
{/snippet}

<Table label={table.title} {maxHeight}>
  <thead>
    <tr>
      <th scope="col">{table.columns[0].label}</th>
      {#each rest as [index, { label, kind }] (index)}<th scope="col" class:num={kind === 'figure'}>{label}</th>{/each}
      {#if tool}<th scope="col"><span class="visually-hidden">Actions</span></th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each table.rows as row, index (index)}
      <tr>
        {@render cells(row)}
        {#if tool}<td class="tools">{@render tool(index)}</td>{/if}
      </tr>
    {/each}
  </tbody>
  {#if table.total}<tfoot><tr>{@render cells(table.total)}</tr></tfoot>{/if}
</Table>
{#if table.notes.length}
  <div class="notes muted small">
    {#each table.notes as note (note)}<p>{note}</p>{/each}
  </div>
{/if}

<style>
  .gloss {
    display: block;
    font-weight: 400;
  }
  .notes {
    display: grid;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
  }
</style>
