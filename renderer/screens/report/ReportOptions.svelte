<script lang="ts">
  import { DEFAULT_TITLE, LONGEST, PAPERS } from '../../../app/api/evidence.ts';
  import Checkbox from '../../components/Checkbox.svelte';
  import Field from '../../components/Field.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { navigation, type ScreenId } from '../../state/navigation.svelte.ts';
  import { stressTests } from '../risk/stress.svelte.ts';
  import { cover, included } from './choices.svelte.ts';

  let { canHaveBacktest }: { canHaveBacktest: boolean } = $props();

  const LINES = [
    { key: 'title', label: 'Title', placeholder: DEFAULT_TITLE },
    { key: 'firm', label: 'Firm', placeholder: '' },
  ] as const;

  const parts: { key: keyof typeof included; label: string; ready: boolean; mend: string; screen: ScreenId }[] =
    $derived([
      { key: 'replay', label: 'Replay', ready: !!stressTests.replay, mend: 'Choose dates in Risk', screen: 'risk' },
      { key: 'shock', label: 'Shock', ready: stressTests.shocks.length > 0, mend: 'Type one in Risk', screen: 'risk' },
      {
        key: 'backtest',
        label: 'Backtest',
        ready: canHaveBacktest,
        mend: 'Run it on these parameters',
        screen: 'backtest',
      },
    ]);
</script>

<div class="stack">
  {#each LINES as { key, label, placeholder } (key)}
    <Field {label}>
      {#snippet children(control)}
        <input
          {...control}
          {placeholder}
          maxlength={LONGEST[key]}
          bind:value={() => cover.value[key], (text) => cover.change({ [key]: text })}
        />
      {/snippet}
    </Field>
  {/each}
  <Field label="Notes" hint="Kept for the next report, so check them for each client.">
    {#snippet children(control)}
      <textarea
        {...control}
        rows="5"
        maxlength={LONGEST.notes}
        bind:value={() => cover.value.notes, (notes) => cover.change({ notes })}></textarea>
    {/snippet}
  </Field>
  <div class="line">
    <span>Paper</span>
    <Segmented
      label="Paper"
      options={PAPERS.map((value) => ({ value, label: value }))}
      value={cover.value.paper}
      onchange={(paper) => cover.change({ paper })}
    />
  </div>
  <fieldset>
    <legend>Also include</legend>
    {#each parts as { key, label, ready, mend, screen } (key)}
      <div class="line">
        <Checkbox
          {label}
          disabled={!ready}
          checked={ready && included[key]}
          onchange={(checked) => (included[key] = checked)}
        />
        {#if !ready}<button type="button" class="link small" onclick={() => navigation.go(screen)}>{mend}</button>{/if}
      </div>
    {/each}
  </fieldset>
</div>

<style>
  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 26px;
  }
  legend {
    padding: 0 0 var(--space-1);
  }
</style>
