<!-- @component A choice among a few options, all in view. -->
<script lang="ts" generics="T">
  interface Props {
    label: string;
    value: T;
    options: readonly { value: T; label: string }[];
    onchange?: (value: T) => void;
    /** Stretches to the width of its container. */
    fill?: boolean;
  }

  let { label, value = $bindable(), options, onchange, fill = false }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label} class:fill>
  {#each options as option (option.value)}
    <label>
      <input
        type="radio"
        {name}
        checked={option.value === value}
        onchange={() => {
          value = option.value;
          onchange?.(option.value);
        }}
      />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    width: fit-content;
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--surface-muted);
  }
  .fill {
    width: auto;
  }
  label {
    position: relative;
    flex: auto;
    padding: 4px 10px;
    border-radius: calc(var(--radius) - 1px);
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
    text-align: center;
    white-space: nowrap;
  }
  label:hover {
    color: var(--text);
  }
  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--border-strong);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
