<!-- @component A column heading that sorts. The caller orders the rows. -->
<script lang="ts" generics="Key">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';

  interface Props {
    label: string;
    key: Key;
    sort: { key: Key; descending: boolean };
    /** Aligns right, and puts the largest first. */
    numeric?: boolean;
  }

  let { label, key, sort = $bindable(), numeric = false }: Props = $props();
  const active = $derived(sort.key === key);
  const Arrow = $derived(sort.descending ? ArrowDown : ArrowUp);
</script>

<th scope="col" class:num={numeric} aria-sort={active ? (sort.descending ? 'descending' : 'ascending') : undefined}>
  <button type="button" class:numeric onclick={() => (sort = { key, descending: active ? !sort.descending : numeric })}>
    {label}
    {#if active}<Arrow size={12} aria-hidden="true" />{/if}
  </button>
</th>

<style>
  button {
    display: inline-flex;
    align-items: center;
    gap: 3px;
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
  }
  button:hover {
    color: var(--text);
  }
  .numeric {
    flex-direction: row-reverse;
  }
</style>
