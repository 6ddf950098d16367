<script lang="ts">
  import { formatMoney, signed } from '../../app/api/figures.ts';

  interface Props {
    value: number | null | undefined;
    /** Leave it out where a heading gives it. */
    currency?: string | null;
    digits?: number;
    /** Shows a plus on gains. */
    sign?: boolean;
  }

  let { value, currency, digits, sign = false }: Props = $props();
  const text = $derived(formatMoney(value, currency, digits));
</script>

<span class="num">{sign ? signed(text) : text}</span>
