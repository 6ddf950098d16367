<!-- @component Says which holdings have no price history, and what would supply it. -->
<script lang="ts">
  import { formatCount } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import type { Editor } from './editor.svelte.ts';

  let { editor }: { editor: Editor } = $props();
  const lacking = $derived(editor.book.rows.filter((row) => row.kind === 'security' && !editor.market.hasHistory(row)));
  const some = $derived(lacking.slice(0, 5).map(({ symbol }) => symbol));
</script>

{#if lacking.length > 0}
  <Notice
    tone="warning"
    title="{formatCount(lacking.length, 'holding has', 'holdings have')} no prices in {workspace.universe.priceSetName}"
  >
    <p>
      {some.join(', ')}{lacking.length > some.length ? ' and others' : ''} will be left untraded. Import a table with a column
      for each, or files named like {some[0]}.csv. If the prices use another symbol, type that one here.
    </p>
    {#snippet actions()}<Button small onclick={() => navigation.go('import')}>Import prices</Button>{/snippet}
  </Notice>
{/if}
