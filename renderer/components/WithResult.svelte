<!-- @component Shows its content once the present data and parameters are solved, and until then why they are not. -->
<script lang="ts">
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import type { Snippet } from 'svelte';
  import { formatGap, type Result } from '../../app/api/figures.ts';
  import type { AnswerRef } from '../../app/api/types.ts';
  import { failureTitle } from '../results/failure-title.ts';
  import { inPlainWords } from '../parameters/words.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { run } from '../state/run.svelte.ts';
  import Button from './Button.svelte';
  import Card from './Card.svelte';
  import Notice from './Notice.svelte';
  import Progress from './Progress.svelte';

  let { children }: { children: Snippet<[Result, AnswerRef]> } = $props();

  run.follow();
  const gap = $derived(run.answered ? run.progress?.gap : null);
</script>

{#if run.solved}
  {@render children(run.solved.result, { answerId: run.solved.answerId })}
{:else if run.failure && !run.running}
  <Notice tone="danger" title={failureTitle(run.failure)}>
    <p>{inPlainWords(run.failure.message, run.failure.fields)}</p>
    {#snippet actions()}<Button onclick={() => navigation.go('what-if')}>Go to What-if</Button>{/snippet}
  </Notice>
{:else if run.slow}
  <Card>
    <div class="waiting">
      <Progress
        label={gap == null ? 'Finding the best portfolio…' : `The best so far is within ${formatGap(gap)} of optimal…`}
      />
      <Button icon={CircleStop} onclick={() => run.stop()}>Stop and use the best so far</Button>
    </div>
  </Card>
{/if}

<style>
  .waiting {
    display: flex;
    align-items: center;
    gap: var(--space-5);
  }
</style>
