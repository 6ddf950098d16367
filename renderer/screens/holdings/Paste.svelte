<!-- @component Takes text from a spreadsheet: whole holdings at the symbol column, and a block of cells anywhere else. -->
<script lang="ts">
  import { describeFailure, formatCount } from '../../../app/api/figures.ts';
  import type { ReadOptions } from '../../../app/api/import-shared.ts';
  import type { ValueOf } from '../../../app/api/types.ts';
  import { request } from '../../api/client.ts';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { notify } from '../../state/messages.svelte.ts';
  import { ROLE_NAMES } from '../import/words.ts';
  import type { Grid } from './grid.svelte.ts';
  import { withPasted } from './rows.ts';

  let { grid }: { grid: Grid } = $props();
  const EXAMPLE = 'AAPL\t120\nKO\t300\nCash\t5000';
  let showing = $state(false);
  let text = $state('');
  let problem = $state<string>();
  let question = $state.raw<ValueOf<'holdings.paste'>['question']>(null);
  let answers: ReadOptions = {};

  export function open(start = '') {
    [showing, text, problem, question, answers] = [start === '', start, undefined, null, {}];
  }

  export function take(pasted: string) {
    const block = pasted
      .replace(/[\r\n]+$/, '')
      .split(/\r\n?|\n/)
      .map((line) => line.split('\t'));
    const symbols = block.flat().map((cell) => cell.trim());
    if (pasted.trim() === '') return;
    if (grid.column > 0 && !/^(?:symbol|ticker)$/i.test(symbols[0])) grid.paste(block);
    else if (symbols.length === block.length && symbols.every((cell) => !/[\s,;]/.test(cell))) {
      grid.addSymbols(symbols.filter((cell) => !/^(?:symbol|ticker|)$/i.test(cell)));
    } else {
      open(pasted);
      void read();
    }
  }

  async function read(more: ReadOptions = {}) {
    const { editor } = grid;
    answers = { ...answers, ...more };
    try {
      const reply = await request('holdings.paste', { text, options: answers, weights: editor.book.weighted });
      [problem, question] = [reply.failure?.message, reply.question];
      if (reply.read) {
        const { holdings, groups, roles, warnings } = reply.read;
        editor.change(withPasted(editor.book, holdings, new Map(groups)));
        const columns = roles.map((role) => ROLE_NAMES[role].toLowerCase()).join(', ');
        const done = `Pasted ${formatCount(holdings.positions.length, 'holding')}${columns && ` as ${columns}`}.`;
        notify([done, ...warnings.slice(0, 3)].join(' '));
      }
    } catch (error) {
      [problem, question] = [describeFailure(error).message, null];
    }
    showing = problem !== undefined;
  }
</script>

{#if showing}
  <Dialog title="Paste from a spreadsheet" width={560} onclose={() => (showing = false)} onsubmit={() => read()}>
    <p class="muted">
      Rows of symbol and quantity, value or weight, with or without their header. A symbol that is here already takes
      the new amount.
    </p>
    <textarea bind:value={text} rows="9" aria-label="Rows to paste" spellcheck="false" placeholder={EXAMPLE}></textarea>
    {#if problem}
      <Notice tone={question?.choices.length ? 'warning' : 'danger'}>{problem}</Notice>
    {/if}
    {#snippet actions()}
      {#each question?.choices ?? [] as { value, label } (value)}
        <Button onclick={() => question && read({ [question.option]: value })}>{label}</Button>
      {/each}
      <Button variant="primary" type="submit" disabled={!text.trim()}>Add to the portfolio</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  textarea {
    font-variant-numeric: tabular-nums;
    tab-size: 14;
    white-space: pre;
  }
</style>
