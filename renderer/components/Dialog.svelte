<!-- @component A modal dialog, open for as long as it is mounted. Enter or a submit button calls `onsubmit`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    width?: number;
    onclose: () => void;
    onsubmit?: () => void;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, width = 440, onclose, onsubmit, actions, children }: Props = $props();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => opener instanceof HTMLElement && opener.focus();
  });
</script>

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" {onclose}>
  <form
    class="stack"
    onsubmit={(event) => {
      event.preventDefault();
      onsubmit?.();
    }}
  >
    <h2>{title}</h2>
    {@render children()}
    {#if actions}<div class="row actions">{@render actions()}</div>{/if}
    <span class="close"><Button variant="ghost" small icon={X} label="Close" onclick={onclose} /></span>
  </form>
</dialog>

<style>
  dialog {
    padding: 20px;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    color: inherit;
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(10 14 22 / 45%);
  }
  h2 {
    padding-right: var(--space-6);
    font-size: var(--text-lg);
  }
  .actions {
    justify-content: end;
  }
  .close {
    position: absolute;
    top: var(--space-4);
    right: var(--space-4);
  }
</style>
