<script lang="ts">
  interface Props {
    checked: boolean;
    label: string;
    onchange?: (checked: boolean) => void;
    disabled?: boolean;
  }

  let { checked = $bindable(), label, onchange, disabled = false }: Props = $props();
</script>

<label class:muted={disabled}>
  <input type="checkbox" {disabled} bind:checked onchange={(event) => onchange?.(event.currentTarget.checked)} />
  {label}
</label>

<style>
  label {
    display: inline-flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 24px;
  }
  input {
    flex: none;
    width: 15px;
    height: 15px;
  }
</style>
