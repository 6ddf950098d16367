<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'neutral' | 'accent' | 'success' | 'warning' | 'danger';
    title?: string;
    children: Snippet;
  }

  let { tone = 'neutral', title, children }: Props = $props();
</script>

<span
  {title}
  style:color={tone === 'neutral' ? undefined : `var(--${tone})`}
  style:background={tone === 'neutral' ? undefined : `var(--${tone}-soft)`}
>
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: var(--space-1);
    padding: 1px 7px;
    border-radius: 10px;
    background: var(--surface-muted);
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 550;
    line-height: 17px;
    white-space: nowrap;
  }
</style>
