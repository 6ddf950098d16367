<!-- @component One headline figure, already formatted, with a line under it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, value, children }: { label: string; value: string; children?: Snippet } = $props();
</script>

<dl>
  <dt class="muted small">{label}</dt>
  <dd class="value">{value}</dd>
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
</style>
