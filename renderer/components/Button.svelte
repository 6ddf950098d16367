<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: LucideIcon;
    /** Names a button that shows only its icon. */
    label?: string;
  }

  let { variant = 'secondary', small = false, icon: Icon, label, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  class={[variant, { compact: small, square: !children }]}
  aria-label={label}
  title={label}
  {...rest}
>
  {#if Icon}<Icon size={small ? 14 : 15} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
    transition: background-color 0.1s;
  }
  .compact {
    --height: 26px;
    padding: 0 var(--space-2);
    font-size: var(--text-sm);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  .primary:hover:enabled {
    background: var(--accent-hover);
  }
  .secondary,
  .danger {
    border-color: var(--border-strong);
    background: var(--surface);
  }
  .danger {
    color: var(--danger);
  }
  .danger:hover:enabled {
    background: var(--danger-soft);
  }
  .ghost {
    background: none;
    color: var(--text-muted);
  }
  :is(.secondary, .ghost):hover:enabled {
    background: var(--surface-muted);
    color: var(--text);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
</style>
