<script lang="ts" generics="T">
  import { enclosingField } from './field-context.ts';

  interface Props {
    value: T;
    options: readonly { value: T; label: string }[];
    onchange?: (value: T) => void;
    /** Needed outside a Field. */
    label?: string;
    disabled?: boolean;
  }

  let { value = $bindable(), options, onchange, label, disabled = false }: Props = $props();
  const field = enclosingField();
</script>

<select {...field?.attributes} aria-label={label} {disabled} bind:value onchange={() => onchange?.(value)}>
  {#each options as option (option.value)}
    <option value={option.value}>{option.label}</option>
  {/each}
</select>
