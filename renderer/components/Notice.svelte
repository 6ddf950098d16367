<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

  interface Props {
    tone?: keyof typeof ICONS;
    title?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { tone = 'info', title, actions, children }: Props = $props();
  const Icon = $derived(ICONS[tone]);
  const colour = $derived(tone === 'info' ? 'accent' : tone);
</script>

<div
  class="notice"
  role={tone === 'danger' ? 'alert' : undefined}
  style:--tone="var(--{colour})"
  style:background="var(--{colour}-soft)"
>
  <span class="icon"><Icon size={16} aria-hidden="true" /></span>
  <div class="text">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 10px var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
    border-radius: var(--radius-lg);
  }
  .icon {
    display: flex;
    align-self: start;
    padding-top: 1px;
    color: var(--tone);
  }
  .text {
    flex: 1;
    align-self: start;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
