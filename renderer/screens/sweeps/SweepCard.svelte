<!-- @component The frame of one sweep: its controls, progress and chart, then a table of its points. -->
<script lang="ts" generics="Key extends 'maxNames' | 'riskAversion' | 'method'">
  import CircleStop from '@lucide/svelte/icons/circle-stop';
  import Play from '@lucide/svelte/icons/play';
  import type { Snippet } from 'svelte';
  import { headlineOf, type Parameters, type Result } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import Table from '../../components/Table.svelte';
  import { DEFAULTS, inPlainWords, labelOf, valueInWords } from '../../parameters/words.ts';
  import { failureTitle } from '../../results/failure-title.ts';
  import { HEADLINE_ROWS } from '../../results/headline-rows.ts';
  import ProofBadge from '../../results/ProofBadge.svelte';
  import type { Sweep } from './sweep.svelte.ts';

  interface Props {
    sweep: Sweep<Key>;
    title: string;
    subtitle: string;
    /** The table's own columns, before the four moments. */
    columns: { label: string; write: (result: Result, index: number) => string }[];
    withShape?: boolean;
    controls?: Snippet;
    children: Snippet;
  }

  let { sweep, title, subtitle, columns, withShape = true, controls, children }: Props = $props();

  const { key, points } = $derived(sweep);
  const figures = $derived(withShape ? HEADLINE_ROWS : HEADLINE_ROWS.slice(0, 2));
  const done = $derived(points.filter(({ result, failure }) => result ?? failure).length);
  const cutShort = $derived(
    points.some(({ result, failure }) => result?.ending === 'stopped' || failure?.kind === 'cancelled'),
  );
  const failure = $derived(
    sweep.failure ?? (!sweep.running && !sweep.solved.length ? points.at(-1)?.failure : undefined),
  );
  const inWords = (value: Parameters[Key]) => valueInWords({ ...DEFAULTS, [key]: value }, key);
</script>

<Card {title} {subtitle}>
  {#snippet actions()}{@render controls?.()}{/snippet}
  {#if failure}
    <Notice tone={failure.kind === 'cancelled' ? 'info' : 'danger'} title={failureTitle(failure)}>
      <p>{inPlainWords(failure.message, failure.fields)}</p>
    </Notice>
  {:else}
    {@render children()}
  {/if}
  <div class="status">
    {#if sweep.running}
      <Progress label="Solved {done} of {points.length}" value={done / points.length} />
    {:else}
      <p class="muted small">
        {cutShort ? 'Stopped before every point was solved.' : ''}
        {failure ? '' : 'Click a point, or Use in the table, to adopt it. Figures are estimated in-sample.'}
      </p>
    {/if}
    {#if sweep.running || cutShort}
      <Button icon={sweep.running ? CircleStop : Play} onclick={() => (sweep.running ? sweep.stop() : sweep.start())}>
        {sweep.running ? 'Stop' : 'Run again'}
      </Button>
    {/if}
  </div>
</Card>

<Card flush>
  <Table label="{title}: the points">
    <thead>
      <tr>
        <th scope="col">{labelOf(key)}</th>
        {#each [...columns, ...figures] as { label } (label)}<th scope="col" class="num">{label}</th>{/each}
        <th scope="col" class="proof">Proof</th>
        <th scope="col" class="adopt"><span class="visually-hidden">Adopt</span></th>
      </tr>
    </thead>
    <tbody>
      {#each points as { value, result, failure }, index (value)}
        {@const adopted = sweep.isAdopted(value)}
        <tr class:selected={adopted}>
          <th scope="row">{inWords(value)}</th>
          {#if result}
            {@const headline = headlineOf(result.moments, result.sample)}
            {#each columns as { label, write } (label)}<td class="num">{write(result, index)}</td>{/each}
            {#each figures as { key, write } (key)}<td class="num">{write(headline[key])}</td>{/each}
            <td class="proof"><ProofBadge {result} /></td>
            <td class="tools">
              <Button
                small
                variant={adopted ? 'ghost' : 'secondary'}
                aria-label="Use {labelOf(key)} {inWords(value)}"
                aria-pressed={adopted}
                onclick={() => sweep.adopt(value)}
              >
                {adopted ? 'In use' : 'Use'}
              </Button>
            </td>
          {:else}
            <td class="muted small" colspan={columns.length + figures.length + 2}>
              {failure ? inPlainWords(failure.message, failure.fields) : sweep.running ? 'Waiting…' : 'Not solved'}
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </Table>
</Card>

<style>
  .status {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-5);
    min-height: var(--control-height);
    margin: var(--space-1) 0 calc(-1 * var(--space-2));
  }
  .proof {
    width: 1%;
    padding-left: var(--space-6);
  }
  .adopt {
    width: 84px;
  }
</style>
