<!-- @component What is proved about a result, in plain words. Without a result it shows its children instead. -->
<script lang="ts">
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import Info from '@lucide/svelte/icons/info';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import type { Snippet } from 'svelte';
  import { proofOf, type Result } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import ProofDialog from './ProofDialog.svelte';

  let { result, actions, children }: { result: Result | undefined; actions?: Snippet; children?: Snippet } = $props();

  let explaining = $state(false);
  const proof = $derived(result && proofOf(result));
  const Icon = $derived(proof?.level === 'proved' ? ShieldCheck : CircleDashed);
</script>

<div class="verdict">
  <span class="icon {proof?.level ?? 'searching'}"><Icon size={18} aria-hidden="true" /></span>
  <div class="words">
    <h2 aria-live="polite">{proof?.label ?? 'Searching'}</h2>
    {#if proof}<p class="muted small">{proof.statement}</p>{:else}{@render children?.()}{/if}
  </div>
  {#if result}<Button
      variant="ghost"
      icon={Info}
      label="What the proof means"
      onclick={() => (explaining = true)}
    />{/if}
  {@render actions?.()}
</div>

{#if explaining && result}<ProofDialog {result} onclose={() => (explaining = false)} />{/if}

<style>
  .verdict {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 76px;
    padding: 6px var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .words {
    flex: 1;
    min-width: 0;
    margin: 0 var(--space-2) 0 var(--space-1);
  }
  h2 {
    font-size: 14px;
  }
  .icon {
    display: flex;
    padding: var(--space-2);
    border-radius: 50%;
    background: var(--warning-soft);
    color: var(--warning);
  }
  .proved {
    background: var(--success-soft);
    color: var(--success);
  }
  .searching {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
