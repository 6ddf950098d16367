<!-- @component How returns are estimated, and how weights become orders. -->
<script lang="ts">
  import { formatDate } from '../../../../app/api/figures.ts';
  import Checkbox from '../../../components/Checkbox.svelte';
  import Select from '../../../components/Select.svelte';
  import SymbolPicker from '../../../components/SymbolPicker.svelte';
  import { ESTIMATOR_NAMES, labelOf } from '../../../parameters/words.ts';
  import { workspace } from '../../../state/workspace.svelte.ts';
  import ByName from './ByName.svelte';
  import NumberParameter from './NumberParameter.svelte';
  import ParameterField from './ParameterField.svelte';
  import Section from './Section.svelte';

  const ESTIMATORS = (['shrunk', 'sample'] as const).map((value) => ({ value, label: ESTIMATOR_NAMES[value] }));
  const ESTIMATOR_HINTS = {
    shrunk:
      'Pulls returns toward the average and their shape toward a normal curve, so that past luck counts for less.',
    sample: 'Takes the past exactly as it was, which flatters past winners.',
  };

  const { parameters, universe } = $derived(workspace);

  /** A year being typed passes through 0002 and 0020 on its way to 2021. */
  function setDate(key: 'from' | 'to', { value, validity }: HTMLInputElement) {
    if (!validity.badInput && !value.startsWith('0')) workspace.change({ [key]: value || undefined });
  }
</script>

<Section title="History and views" keys={['from', 'to', 'estimator', 'views', 'riskFreeRate', 'benchmark']}>
  <div class="stack wide">
    {#each ['from', 'to'] as const as key (key)}
      <ParameterField
        {key}
        inline
        hint="Prices {key === 'from' ? 'start' : 'end'} on {formatDate(
          key === 'from' ? universe.first : universe.last,
        )}."
      >
        {#snippet children(control)}
          <input
            {...control}
            type="date"
            max="9999-12-31"
            value={parameters[key] ?? ''}
            onchange={(event) => setDate(key, event.currentTarget)}
          />
        {/snippet}
      </ParameterField>
    {/each}
    <ParameterField key="estimator" inline hint={ESTIMATOR_HINTS[parameters.estimator]}>
      <Select
        options={ESTIMATORS}
        value={parameters.estimator}
        onchange={(estimator) => workspace.change({ estimator })}
      />
    </ParameterField>
  </div>
  <ByName
    key="views"
    rules={{ scale: 100, unit: '%', min: -1, max: 100 }}
    hint="The return a year that you expect, in place of the estimate."
  />
  <NumberParameter
    key="riskFreeRate"
    percent
    min={-1}
    max={1}
    step={0.25}
    hint="A year. Used for the Sharpe and Sortino ratios."
  />
  <ParameterField key="benchmark" hint="For beta, tracking error and the backtest.">
    <SymbolPicker
      assets={universe.symbols}
      placeholder={parameters.benchmark ?? 'None'}
      onpick={([benchmark]) => workspace.change({ benchmark })}
    />
    {#if parameters.benchmark}
      <button type="button" class="link small" onclick={() => workspace.change({ benchmark: undefined })}>
        Stop using {parameters.benchmark} as the benchmark
      </button>
    {/if}
  </ParameterField>
</Section>

<Section title="Trade list" keys={['cashFlow', 'minTradeValue', 'fractionalShares', 'lotSize', 'lotSizes']}>
  <div class="stack wide">
    <NumberParameter
      key="cashFlow"
      step={1000}
      unit={universe.currency ?? undefined}
      hint="A deposit to invest, or below 0 a withdrawal."
    />
    <NumberParameter
      key="minTradeValue"
      min={0}
      step={100}
      unit={universe.currency ?? undefined}
      hint="Smaller trades are skipped."
    />
  </div>
  <div data-parameter="fractionalShares">
    <Checkbox
      label={labelOf('fractionalShares')}
      checked={parameters.fractionalShares}
      onchange={(fractionalShares) => workspace.change({ fractionalShares })}
    />
  </div>
  <NumberParameter key="lotSize" integer min={1} unit="shares" hint="Trade in multiples of this." />
  <ByName key="lotSizes" rules={{ integer: true, min: 1, unit: 'shares' }} hint="For names that trade in other lots." />
</Section>

<style>
  .wide {
    --field-width: 136px;
    gap: inherit;
  }
</style>
