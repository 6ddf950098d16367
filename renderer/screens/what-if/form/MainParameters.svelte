<!-- @component The four choices that shape an answer most, always in view. -->
<script lang="ts">
  import { formatCount, periodName } from '../../../../app/api/figures.ts';
  import Segmented from '../../../components/Segmented.svelte';
  import { labelOf, valueInWords } from '../../../parameters/words.ts';
  import { run } from '../../../state/run.svelte.ts';
  import { workspace } from '../../../state/workspace.svelte.ts';
  import NumberParameter from './NumberParameter.svelte';
  import Slider from './Slider.svelte';

  const steps = (from: number, to: number, step = 1) =>
    Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

  const NAMES = [...steps(1, 30), ...steps(35, 60, 5), ...steps(70, 100, 10)];
  const WEIGHTS = [...steps(1, 25), ...steps(30, 50, 5), ...steps(60, 100, 10)].map((percent) => percent / 100);
  const AVERSIONS = [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 75, 100];

  /** Usual horizons in price steps, by the number of steps in a year. */
  const HORIZONS: Record<number, Record<string, number>> = {
    365: { Day: 1, Week: 7, Month: 30, Quarter: 91 },
    252: { Day: 1, Week: 5, Month: 21, Quarter: 63 },
    52: { Week: 1, Month: 4, Quarter: 13, Year: 52 },
    12: { Month: 1, Quarter: 3, Year: 12 },
    4: { Quarter: 1, Year: 4 },
  };

  const { parameters, universe } = $derived(workspace);
  const horizons = $derived(
    Object.entries(HORIZONS[universe.periodsPerYear] ?? {}).map(([label, value]) => ({ label, value })),
  );
  const period = $derived(periodName(universe.periodsPerYear));
  const eligible = $derived((run.progress ?? run.last?.result)?.sample.assets ?? universe.symbols.length);
  const ownWeights = $derived(parameters.lambdas !== undefined);
</script>

{#snippet slider(key: 'maxNames' | 'maxWeight' | 'riskAversion', stops: number[], disabled = false)}
  <Slider
    label={labelOf(key)}
    words={valueInWords(parameters, key)}
    value={parameters[key]}
    onchange={(value) => workspace.change({ [key]: value })}
    {stops}
    {disabled}
  />
{/snippet}

<div class="stack">
  <NumberParameter key="maxNames" integer min={1} hint="Chosen from {formatCount(eligible, 'name')}.">
    {#snippet below()}
      {@render slider(
        'maxNames',
        NAMES.filter((count) => count <= universe.symbols.length),
      )}
    {/snippet}
  </NumberParameter>

  <NumberParameter key="maxWeight" percent positive max={100} hint="No name may weigh more than this.">
    {#snippet below()}{@render slider('maxWeight', WEIGHTS)}{/snippet}
  </NumberParameter>

  <NumberParameter
    key="riskAversion"
    min={0}
    max={10_000}
    disabled={ownWeights}
    hint={ownWeights ? 'Replaced by the moment weights under Advanced.' : 'Higher gives up return for a steadier ride.'}
  >
    {#snippet below()}{@render slider('riskAversion', AVERSIONS, ownWeights)}{/snippet}
  </NumberParameter>

  <NumberParameter
    key="horizon"
    integer
    min={1}
    unit={parameters.horizon === 1 ? period : `${period}s`}
    hint="How long you wait to judge a gain or loss. Longer gives skewness and kurtosis more say."
  >
    {#snippet below()}
      {#if horizons.length}
        <div class="presets">
          <Segmented
            fill
            label="Usual horizons"
            options={horizons}
            value={parameters.horizon}
            onchange={(horizon) => workspace.change({ horizon })}
          />
        </div>
      {/if}
    {/snippet}
  </NumberParameter>
</div>

<style>
  .stack {
    gap: 14px;
    padding: var(--space-3) var(--space-4) var(--space-4);
  }
  .presets {
    margin-block: 3px;
  }
</style>
