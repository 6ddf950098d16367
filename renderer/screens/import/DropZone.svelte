<!-- @component Takes files dropped anywhere in the window, or picked. `compact` is for when some are in already. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Upload from '@lucide/svelte/icons/upload';
  import { Failure } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Progress from '../../components/Progress.svelte';
  import { attempt, notifyFailure } from '../../state/messages.svelte.ts';
  import { dataFilesOf, droppedFiles } from './dropped.ts';
  import { importing } from './importing.svelte.ts';

  let { compact }: { compact: boolean } = $props();
  let filePicker: HTMLInputElement;
  let folderPicker: HTMLInputElement;
  let over = $state(false);

  function take(files: File[]) {
    if (files.length > 0) importing.add(files);
    else notifyFailure(new Failure('input', 'That folder holds no CSV, text, Excel or OFX files.'));
  }

  function picked(input: HTMLInputElement) {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (input === folderPicker) take(dataFilesOf(files));
    else if (files.length > 0) take(files);
  }

  function ondragover(event: DragEvent) {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    over = true;
  }

  function ondrop(event: DragEvent) {
    const { dataTransfer } = event;
    over = false;
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    void attempt(async () => take(await droppedFiles(dataTransfer)));
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={({ relatedTarget }) => (over &&= relatedTarget !== null)} />

<div class="zone" class:compact class:over>
  {#if importing.progress}
    {@const { name, done, count } = importing.progress}
    <div class="progress">
      <Progress
        label="Reading {name}{count > 1 ? ` (${done + 1} of ${count})` : ''}"
        value={count > 3 ? done / count : undefined}
      />
    </div>
    <Button onclick={() => importing.stopAdding()}>Stop</Button>
  {:else}
    <span class="icon"><Upload size={compact ? 16 : 24} aria-hidden="true" /></span>
    <div class="words">
      <p><strong>{compact ? 'Drop more files here' : 'Drop your holdings and price files here'}</strong></p>
      {#if !compact}<p class="muted">
          CSV, Excel, OFX or a whole folder. They are read on this computer, and sent nowhere.
        </p>{/if}
    </div>
    <div class="row">
      <Button variant={compact ? 'secondary' : 'primary'} onclick={() => filePicker.click()}>Choose files</Button>
      <Button icon={FolderOpen} onclick={() => folderPicker.click()}>Choose a folder</Button>
    </div>
  {/if}
  <input
    bind:this={filePicker}
    type="file"
    multiple
    hidden
    aria-label="Files to import"
    onchange={() => picked(filePicker)}
  />
  <input
    bind:this={folderPicker}
    type="file"
    webkitdirectory
    hidden
    aria-label="Folder to import"
    onchange={() => picked(folderPicker)}
  />
</div>

<style>
  .zone {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    min-height: 230px;
    padding: var(--space-2) var(--space-4);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-lg);
    background: var(--surface);
    text-align: center;
  }
  .over {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  .icon {
    display: flex;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .zone:not(.compact) strong {
    font-size: var(--text-lg);
  }
  .progress {
    width: min(100%, 420px);
    overflow-wrap: anywhere;
  }
  .compact {
    flex-direction: row;
    min-height: 52px;
    text-align: left;
  }
  .compact .icon {
    padding: var(--space-2);
  }
  .compact :is(.words, .progress) {
    flex: 1;
  }
</style>
