<script lang="ts">
  import EmptyState from '../../components/EmptyState.svelte';
  import Screen from '../../components/Screen.svelte';
</script>

<Screen title="History"><EmptyState title="This screen is not built yet" /></Screen>
