<!-- @component The two parameters that figures are measured against, for a screen's heading. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import Field from '../components/Field.svelte';
  import PercentInput from '../components/PercentInput.svelte';
  import SymbolPicker from '../components/SymbolPicker.svelte';
  import { workspace } from '../state/workspace.svelte.ts';
  import { labelOf } from './words.ts';

  const { benchmark, riskFreeRate } = $derived(workspace.parameters);
</script>

<div class="yardsticks">
  <Field label={labelOf('riskFreeRate')}>
    <PercentInput
      min={-1}
      max={1}
      step={0.25}
      value={riskFreeRate}
      onchange={(rate) => workspace.change({ riskFreeRate: rate ?? 0 })}
    />
  </Field>
  <Field label={labelOf('benchmark')}>
    <div class="benchmark" class:chosen={benchmark}>
      <SymbolPicker
        assets={workspace.universe.symbols}
        placeholder={benchmark ?? 'None'}
        onpick={([symbol]) => workspace.change({ benchmark: symbol })}
      />
      {#if benchmark}
        <Button
          variant="ghost"
          small
          icon={X}
          label="Remove the benchmark"
          onclick={() => workspace.change({ benchmark: undefined })}
        />
      {/if}
    </div>
  </Field>
</div>

<style>
  .yardsticks {
    display: grid;
    grid-template-columns: 100px 190px;
    align-items: start;
    gap: var(--space-3);
  }
  .benchmark {
    display: grid;
    grid-auto-flow: column;
    grid-template-columns: 1fr;
    align-items: center;
  }
  .chosen :global(::placeholder) {
    color: var(--text);
  }
</style>
