<!-- @component The limits of a mandate, and the cost of trading. -->
<script lang="ts">
  import PercentInput from '../../../components/PercentInput.svelte';
  import { workspace } from '../../../state/workspace.svelte.ts';
  import ByName from './ByName.svelte';
  import NameList from './NameList.svelte';
  import NumberParameter from './NumberParameter.svelte';
  import ParameterField from './ParameterField.svelte';
  import Section from './Section.svelte';
  import SectorLimits from './SectorLimits.svelte';

  const locked = $derived(workspace.universe.locks.length);
</script>

<Section title="Positions and cash" keys={['minPosition', 'cashWeight', 'minWeight', 'maxGross', 'assetLimits']}>
  <NumberParameter key="minPosition" percent min={0} max={100} hint="Hold at least this much of a name, or none." />
  <NumberParameter key="cashWeight" percent min={-100} max={1} hint="Left uninvested. Below 0 it is borrowed." />
  <ParameterField key="minWeight" inline hint="In any one name. 0 means long only.">
    <PercentInput
      live
      min={0}
      max={100}
      value={0 - workspace.parameters.minWeight}
      onchange={(size = 0) => workspace.change({ minWeight: 0 - size })}
    />
  </ParameterField>
  <NumberParameter
    key="maxGross"
    percent
    optional
    min={0}
    step={5}
    placeholder="None"
    hint="Longs plus shorts: 160% for a 130/30 fund."
  />
  <ByName key="assetLimits" hint="Override the bounds for single names. A minimum above 0 forces the name in." />
</Section>

<Section title="Sector limits" keys={['groupLimits']}><SectorLimits /></Section>

<Section title="Lock or exclude names" keys={['lock', 'exclude', 'symbols']}>
  <NameList
    key="lock"
    hint="Held names that keep their current weight.{locked ? ` Holdings locks ${locked} besides.` : ''}"
  />
  <NameList key="exclude" hint="Never bought, and sold if held." />
  <NameList key="symbols" hint="Leave empty to consider every name with prices. You can paste a list." />
</Section>

<Section title="Turnover and costs" keys={['maxTurnover', 'costBps', 'holdingYears']}>
  <NumberParameter
    key="maxTurnover"
    percent
    optional
    min={0}
    step={5}
    placeholder="None"
    hint="One-way: selling 10% to buy 10% counts as 10%."
  />
  <NumberParameter key="costBps" min={0} max={10_000} unit="bp" hint="Paid on every purchase and sale." />
  <NumberParameter
    key="holdingYears"
    positive
    step={0.25}
    unit="years"
    hint="The time that a trade has to earn back its cost."
  />
</Section>
