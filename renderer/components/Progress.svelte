<!-- @component A labelled bar. `value` runs from 0 to 1; without it the length of the wait is unknown. -->
<script lang="ts">
  let { label, value, bare = false }: { label: string; value?: number; bare?: boolean } = $props();
</script>

<div class="progress">
  {#if !bare}<p class="muted small">{label}</p>{/if}
  <div class="track" role="progressbar" aria-label={label} aria-valuenow={value && Math.round(100 * value)}>
    <div class="bar" class:unknown={value === undefined} style:width="{100 * (value ?? 0.3)}%"></div>
  </div>
</div>

<style>
  .progress {
    display: grid;
    gap: var(--space-1);
    width: 100%;
    font-variant-numeric: tabular-nums;
  }
  .track {
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }
  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
    transition: width 0.15s linear;
  }
  .unknown {
    animation: travel 1.3s ease-in-out infinite;
  }
  @keyframes travel {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
