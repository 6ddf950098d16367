<script lang="ts">
  import { formatCount } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import AdjustDialog from './AdjustDialog.svelte';
  import FileRow from './FileRow.svelte';
  import { importing } from './importing.svelte.ts';

  const AT_FIRST = 6;
  let most = $state(AT_FIRST);
  let adjustingId = $state<number>();
  const adjusting = $derived(importing.files.find(({ id }) => id === adjustingId));

  /** In a folder of hundreds, the files that need an answer must not be out of sight. */
  const ordered = $derived(
    importing.files.length > AT_FIRST
      ? importing.files.toSorted((a, b) => Number(a.read !== null) - Number(b.read !== null))
      : importing.files,
  );
</script>

<Card title="Files" flush>
  <ul>
    {#each ordered.slice(0, most) as file (file.id)}
      <li><FileRow {file} onadjust={() => (adjustingId = file.id)} /></li>
    {/each}
    {#if ordered.length > most}
      <li>
        <Button small variant="ghost" onclick={() => (most += 200)}>
          Show more of {formatCount(ordered.length, 'file')}
        </Button>
      </li>
    {/if}
  </ul>
</Card>

{#if adjusting}<AdjustDialog file={adjusting} onclose={() => (adjustingId = undefined)} />{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--space-2) var(--space-4);
  }
  li + li {
    border-top: 1px solid var(--border);
  }
</style>
