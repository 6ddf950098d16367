<script lang="ts">
  import { navigation } from '../state/navigation.svelte.ts';
  import { theme } from '../state/theme.svelte.ts';
  import Overlays from './Overlays.svelte';
  import { SCREENS } from './screens.ts';
  import Sidebar from './Sidebar.svelte';

  const { title, component: Screen } = $derived(SCREENS[navigation.screen]);

  // Before the charts' effects, which read the theme's colours from the page.
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.shown;
  });
</script>

<svelte:head><title>{title} · Fourfold</title></svelte:head>

<div class="app">
  <Sidebar />
  <header></header>
  {#key navigation.screen}<main tabindex="-1"><Screen /></main>{/key}
</div>
<Overlays />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
    height: 100vh;
  }
  main {
    position: relative;
    overflow: auto;
  }
  @media print {
    .app {
      display: block;
      height: auto;
    }
    main {
      overflow: visible;
    }
  }
</style>
