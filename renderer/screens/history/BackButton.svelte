<!-- @component Leads back to the list. It takes the keyboard's place, which the list took with it. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Button from '../../components/Button.svelte';

  let { onclick }: { onclick: () => void } = $props();
</script>

<Button icon={ArrowLeft} {onclick} {@attach (button: HTMLElement) => button.focus()}>All runs</Button>
