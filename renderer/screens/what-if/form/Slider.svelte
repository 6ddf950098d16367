<!-- @component Moves over a list of round values. A typed value between them sits at the nearest. -->
<script lang="ts">
  interface Props {
    label: string;
    stops: readonly number[];
    value: number;
    /** The value as it is read aloud. */
    words: string;
    onchange: (value: number) => void;
    disabled?: boolean;
  }

  let { label, stops, value, words, onchange, disabled = false }: Props = $props();
  const distance = (index: number) => Math.abs(stops[index] - value);
  const position = $derived(stops.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0));
</script>

<input
  type="range"
  aria-label="{label} slider"
  aria-valuetext={words}
  min="0"
  max={stops.length - 1}
  value={position}
  {disabled}
  style:--filled="{(100 * position) / Math.max(1, stops.length - 1)}%"
  oninput={(event) => onchange(stops[event.currentTarget.valueAsNumber])}
/>

<style>
  input {
    display: block;
    width: 100%;
    height: 20px;
    border-radius: var(--radius);
    background: linear-gradient(to right, var(--accent) var(--filled), var(--border) 0) center / 100% 4px no-repeat;
    appearance: none;
    cursor: pointer;
  }
  input:disabled {
    opacity: 0.4;
    cursor: default;
  }
  input::-webkit-slider-thumb {
    width: 16px;
    height: 16px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    appearance: none;
  }
  input::-moz-range-thumb {
    border: 2px solid var(--accent);
    background: var(--surface);
  }
</style>
