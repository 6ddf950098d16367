<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    subtitle?: string;
    /** No padding, for a Table. */
    flush?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, flush = false, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  {#if title}
    <header>
      <div class="titles">
        <h2>{title}</h2>
        {#if subtitle}<p class="muted small">{subtitle}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  <div class="body" class:flush>{@render children()}</div>
</section>

<style>
  section {
    min-width: 0;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  header {
    display: flex;
    align-items: start;
    gap: var(--space-4);
    padding: var(--space-3) var(--space-4) var(--space-1);
  }
  .titles {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 14px;
  }
  .body:not(.flush) {
    padding: var(--space-4);
  }
  header + .body:not(.flush) {
    padding-top: var(--space-2);
  }
</style>
