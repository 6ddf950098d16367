<!-- @component A legend for a card's heading. `colour` is the name of a token. -->
<script lang="ts">
  let { items }: { items: { label: string; colour: string; mark?: 'box' | 'line' | 'dashes' }[] } = $props();
</script>

<p class="small muted">
  {#each items as { label, colour, mark = 'box' } (label)}
    <span><i class={mark} style:color="var(--{colour})"></i>{label}</span>
  {/each}
</p>

<style>
  p,
  span {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    white-space: nowrap;
  }
  span {
    gap: 5px;
  }
  .box {
    width: 9px;
    height: 9px;
    border-radius: 2px;
    background: currentColor;
  }
  .line,
  .dashes {
    width: 14px;
    border-top: 2px solid;
  }
  .dashes {
    border-top-style: dashed;
  }
</style>
