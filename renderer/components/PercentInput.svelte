<!-- @component Takes and gives a fraction; the user sees a percentage. -->
<script lang="ts">
  import NumberInput, { type NumberInputProps } from './NumberInput.svelte';

  let { value = $bindable(), ...rest }: Omit<NumberInputProps, 'scale' | 'unit'> = $props();
</script>

<NumberInput bind:value scale={100} unit="%" {...rest} />
