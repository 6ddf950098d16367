<script lang="ts" module>
  const TABS = [
    { value: 'figures', label: 'Figures' },
    { value: 'contributions', label: 'Contributions' },
    { value: 'stress', label: 'Stress' },
  ] as const;

  let tab = $state<(typeof TABS)[number]['value']>('figures');
</script>

<script lang="ts">
  import Screen from '../../components/Screen.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import WithResult from '../../components/WithResult.svelte';
  import Yardsticks from '../../parameters/Yardsticks.svelte';
  import RiskFigures from './RiskFigures.svelte';
  import StressTests from './StressTests.svelte';
</script>

<Screen title="Risk" subtitle="What the proposal could lose, and where its risk comes from.">
  {#snippet actions()}<Yardsticks />{/snippet}
  <Tabs label="Kinds of risk" tabs={TABS} bind:value={tab}>
    <WithResult>
      {#snippet children(_, answer)}
        {#if tab === 'stress'}<StressTests {answer} />{:else}<RiskFigures
            {answer}
            byName={tab === 'contributions'}
          />{/if}
      {/snippet}
    </WithResult>
  </Tabs>
</Screen>
