<script lang="ts" module>
  import FrontierSweep from './FrontierSweep.svelte';
  import MethodsSweep from './MethodsSweep.svelte';
  import NamesSweep from './NamesSweep.svelte';

  const TABS = [
    { value: NamesSweep, label: 'Number of names' },
    { value: FrontierSweep, label: 'Frontier' },
    { value: MethodsSweep, label: 'Methods' },
  ];
  let Shown = $state.raw(NamesSweep);
</script>

<script lang="ts">
  import Screen from '../../components/Screen.svelte';
  import Tabs from '../../components/Tabs.svelte';
</script>

<Screen title="Sweeps" subtitle="Vary one choice and keep every other as it is in What-if.">
  <Tabs label="What to vary" tabs={TABS} bind:value={Shown}><Shown /></Tabs>
</Screen>
