<!-- @component One headline figure, already formatted, with a line under it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, value, unit, children }: { label: string; value: string; unit?: string; children?: Snippet } = $props();
</script>

<dl>
  <dt class="muted small">{label}</dt>
  <dd class="value">
    {value}{#if unit}<span class="unit muted small">{` ${unit}`}</span>{/if}
  </dd>
  {#if children}<dd class="muted small">{@render children()}</dd>{/if}
</dl>

<style>
  dl {
    min-width: 0;
  }
  dt {
    font-weight: 500;
  }
  .value {
    font-size: 22px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.35;
  }
  .unit {
    font-weight: 400;
    letter-spacing: 0;
    white-space: nowrap;
  }
</style>
