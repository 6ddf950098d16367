<!-- @component A button that opens the file chooser. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button from './Button.svelte';

  interface Props extends ComponentProps<typeof Button> {
    accept: string;
    multiple?: boolean;
    onfiles: (files: File[]) => void;
  }

  let { accept, multiple = false, onfiles, ...button }: Props = $props();
  let input: HTMLInputElement;

  function onchange() {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again counts as a change.
    input.value = '';
    if (files.length) onfiles(files);
  }
</script>

<Button {...button} onclick={() => input.click()} />
<input type="file" hidden {accept} {multiple} bind:this={input} {onchange} />
