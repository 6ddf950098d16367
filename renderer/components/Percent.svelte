<!-- @component A fraction as a percentage. `sign` shows a plus on gains. -->
<script lang="ts">
  import { formatPercent, signed } from '../../app/api/figures.ts';

  let { value, digits, sign = false }: { value: number | null | undefined; digits?: number; sign?: boolean } = $props();
  const text = $derived(formatPercent(value, digits));
</script>

<span class="num">{sign ? signed(text) : text}</span>
