<!-- @component Shares or a count, with only the decimals that it has. -->
<script lang="ts">
  import { formatQuantity } from '../../app/api/figures.ts';

  let { value }: { value: number | null | undefined } = $props();
</script>

<span class="num">{formatQuantity(value)}</span>
