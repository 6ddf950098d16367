<script lang="ts" module>
  import type { AnswerTab } from '../../results/answer/AnswerDetails.svelte';

  let tab = $state<AnswerTab>('overview');
</script>

<script lang="ts">
  import Card from '../../components/Card.svelte';
  import AnswerDetails from '../../results/answer/AnswerDetails.svelte';
  import HeadlineFigures from '../../results/answer/HeadlineFigures.svelte';
  import { run } from '../../state/run.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import Fault from './Fault.svelte';
  import NameTools from './NameTools.svelte';
  import ParameterPanel from './ParameterPanel.svelte';
  import { saveRun } from './save-run.ts';
  import SearchStatus from './SearchStatus.svelte';

  run.follow();

  const failure = $derived(run.slow ? null : run.failure);
  const best = $derived(run.progress ?? run.last?.result);
  /** What is known only of a finished run stays through a quick one, so that the screen does not flicker. */
  const last = $derived(run.slow ? null : run.last);
  const finished = $derived(
    last && { result: last.result, answer: { answerId: last.answerId }, cashFlow: last.parameters.cashFlow },
  );
  const waiting = $derived(run.slow && !run.answered);
  const stage = $derived(!run.answered ? 'stale' : run.running ? 'improving' : 'final');

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (!document.querySelector('dialog[open]')) void saveRun();
  }
</script>

<svelte:window {onkeydown} />

<div class="what-if">
  <ParameterPanel />
  <section class="answer" aria-label="Answer" data-stage={stage}>
    <div class="stack">
      {#if failure}<Fault {failure} />{/if}
      {#if !failure || run.last}
        <div class="stack" class:stale={failure} inert={failure !== null}>
          <Card flush>
            {#if !failure}<SearchStatus />{/if}
            {#if best}<div class:stale={waiting} inert={waiting}><HeadlineFigures {best} /></div>{/if}
          </Card>
          {#if best}
            <div class="stack" class:stale={waiting} inert={waiting}>
              <AnswerDetails {best} {finished} settled={!run.running} universe={workspace.universe} bind:tab>
                {#snippet tools(row)}<NameTools symbol={row.symbol} held={row.current !== 0} />{/snippet}
              </AnswerDetails>
            </div>
          {/if}
        </div>
      {/if}
    </div>
  </section>
</div>

<style>
  .what-if {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(310px, 23vw, 360px) minmax(0, 1fr);
    height: 100%;
  }
  .answer {
    position: relative;
    overflow-y: auto;
    scrollbar-gutter: stable;
  }
  .stack {
    gap: var(--space-3);
  }
  .answer > .stack {
    max-width: 1400px;
    margin-inline: auto;
    padding: var(--space-4);
  }
  .stale {
    opacity: 0.3;
    filter: grayscale(1);
  }
</style>
