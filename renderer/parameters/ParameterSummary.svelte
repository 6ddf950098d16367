<!-- @component The four main parameters, and every other that differs from its default. -->
<script lang="ts">
  import type { Parameters } from '../../app/api/figures.ts';
  import { labelOf, notableKeys, valueInWords } from './words.ts';

  let { parameters, period }: { parameters: Parameters; period?: string } = $props();
</script>

<dl>
  {#each notableKeys(parameters) as key (key)}
    <div>
      <dt class="muted small">{labelOf(key)}</dt>
      <dd>{valueInWords(parameters, key, period)}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
  }
  dd {
    font-weight: 500;
    overflow-wrap: anywhere;
  }
</style>
