<!-- @component The frame of a screen: its heading and actions, then its content in one scrolling column. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** Gives the content exactly the window's remaining height, for a screen that scrolls its own parts. */
    fill?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, fill = false, actions, children }: Props = $props();
</script>

<div class="screen stack" class:fill>
  <header>
    <div class="titles">
      <h1>{title}</h1>
      {#if subtitle}<p class="muted">{subtitle}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .screen {
    max-width: 1560px;
    margin-inline: auto;
    padding: var(--space-4) var(--space-5) var(--space-5);
  }
  .fill {
    height: 100%;
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-4);
  }
  .titles {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
