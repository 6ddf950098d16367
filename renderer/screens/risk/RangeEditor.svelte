<script lang="ts">
  import { formatDate } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { stressTests } from './stress.svelte.ts';

  const ENDS = [
    ['from', 'Replay from'],
    ['to', 'Replay to'],
  ] as const;

  const { first, last } = $derived(workspace.universe);

  function take(end: 'from' | 'to', { value }: HTMLInputElement) {
    // A year passes through 0002, 0020 and 0202 while it is being typed.
    if (!value.startsWith('0')) stressTests.change({ replay: { ...stressTests.range, [end]: value || undefined } });
  }
</script>

<div class="row">
  {#each ENDS as [end, label] (end)}
    <Field {label}>
      {#snippet children(control)}
        <input
          {...control}
          type="date"
          max="9999-12-31"
          value={stressTests.range[end] ?? ''}
          onchange={(event) => take(end, event.currentTarget)}
        />
      {/snippet}
    </Field>
  {/each}
  {#if stressTests.replay}<Button variant="ghost" onclick={() => stressTests.change({ replay: {} })}>
      Clear the dates
    </Button>{/if}
  <p class="muted small">Prices run from {formatDate(first)} to {formatDate(last)}.</p>
</div>

<style>
  .row {
    align-items: end;
    gap: var(--space-3);
  }
  p {
    line-height: var(--control-height);
  }
</style>
