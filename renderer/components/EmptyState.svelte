<!-- @component Says why there is nothing here, and offers the next step. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  let {
    icon: Icon,
    title,
    actions,
    children,
  }: { icon?: LucideIcon; title: string; actions?: Snippet; children?: Snippet } = $props();
</script>

<div class="empty">
  {#if Icon}<span class="icon"><Icon size={22} aria-hidden="true" /></span>{/if}
  <h2>{title}</h2>
  {#if children}<p class="muted">{@render children()}</p>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    max-width: 460px;
    margin: auto;
    padding: 48px var(--space-4);
    text-align: center;
  }
  .icon {
    display: flex;
    margin-bottom: var(--space-2);
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  h2 {
    font-size: var(--text-lg);
  }
  .row {
    margin-top: var(--space-3);
  }
</style>
