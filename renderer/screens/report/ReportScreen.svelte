<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Printer from '@lucide/svelte/icons/printer';
  import { DEFAULT_TITLE, type ReportFormat } from '../../../app/api/evidence.ts';
  import { request, saveFile } from '../../api/client.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Screen from '../../components/Screen.svelte';
  import Select from '../../components/Select.svelte';
  import WithResult from '../../components/WithResult.svelte';
  import FailureNotice from '../../results/FailureNotice.svelte';
  import { attempt, notify } from '../../state/messages.svelte.ts';
  import { query } from '../../state/query.svelte.ts';
  import { run } from '../../state/run.svelte.ts';
  import { backtestRun } from '../backtest/backtest.svelte.ts';
  import { stressTests } from '../risk/stress.svelte.ts';
  import { cover, included } from './choices.svelte.ts';
  import Preview from './Preview.svelte';
  import { printPdf } from './print.ts';
  import ReportOptions from './ReportOptions.svelte';

  /** The preview waits for a pause in typing. */
  const PAUSE_MS = 300;
  const LONGEST_FILE_NAME = 60;
  const FORMATS: { value: ReportFormat; label: string }[] = [
    { value: 'pdf', label: 'PDF' },
    { value: 'xlsx', label: 'Excel workbook' },
    { value: 'csv', label: 'CSV' },
    { value: 'json', label: 'JSON' },
  ];

  let format = $state<ReportFormat>('pdf');
  let working = $state<'Saving…' | 'Preparing…'>();

  const asked = $derived(
    run.solved && cover.loaded
      ? {
          answer: { answerId: run.solved.answerId },
          cover: cover.value,
          stress: {
            replay: included.replay ? stressTests.replay : undefined,
            shocks: included.shock ? stressTests.shocks : [],
          },
          withBacktest: included.backtest && backtestRun.result !== null,
        }
      : undefined,
  );

  const preview = query((signal) => {
    if (!asked) return undefined;
    const payload = { ...asked, format: 'pdf' as const };
    return new Promise((resume) => setTimeout(resume, PAUSE_MS)).then(() =>
      request('evidence.report', payload, { signal }).then((report) => ({ ...report, ...payload.answer })),
    );
  });
  /** The pages of one proposal never stand in for those of another, not even for a moment. */
  const report = $derived(preview.value?.answerId === run.solved?.answerId ? preview.value : undefined);

  /** Makes the file afresh, since the preview may be a keystroke behind. */
  async function withFile(label: typeof working, kind: ReportFormat, use: (bytes: Uint8Array) => Promise<void>) {
    if (!asked || working) return;
    const payload = { ...asked, format: kind };
    working = label;
    await attempt(async () => use((await request('evidence.report', payload)).bytes));
    working = undefined;
  }

  function save() {
    const name = `${[...(cover.value.title.trim() || DEFAULT_TITLE)].slice(0, LONGEST_FILE_NAME).join('')}.${format}`;
    return withFile('Saving…', format, async (bytes) => {
      if (await saveFile(name, bytes)) notify('Saved the report.');
    });
  }

  const print = () => withFile('Preparing…', 'pdf', (bytes) => printPdf(bytes, cover.value.paper));

  /** Without this, a browser would print the screen and not the report. */
  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'p' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void print();
  }
</script>

<svelte:window {onkeydown} />

<Screen title="Report" subtitle="The proposal and its evidence, to hand to a client or committee." fill>
  {#snippet actions()}
    <Button icon={Printer} disabled={!asked} onclick={print}>{working === 'Preparing…' ? working : 'Print'}</Button>
    <Select label="Format to save" options={FORMATS} bind:value={format} />
    <Button variant="primary" icon={Download} disabled={!asked} onclick={save}>
      {working === 'Saving…' ? working : 'Save'}
    </Button>
  {/snippet}
  <div class="panes">
    <div class="options">
      <Card><ReportOptions canHaveBacktest={backtestRun.result !== null && (report?.canHaveBacktest ?? false)} /></Card>
    </div>
    <div class="stack">
      <WithResult>
        {#if preview.failure}
          <FailureNotice title="The report could not be made" failure={preview.failure} />
        {:else}
          {#each report?.warnings ?? [] as warning (warning)}<Notice tone="warning">
              <p>{warning}</p>
            </Notice>{/each}
          <Preview bytes={report?.bytes} paper={cover.value.paper} busy={preview.loading} />
        {/if}
      </WithResult>
    </div>
  </div>
</Screen>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr);
    gap: var(--space-4);
    min-height: 0;
  }
  .options {
    overflow-y: auto;
  }
</style>
