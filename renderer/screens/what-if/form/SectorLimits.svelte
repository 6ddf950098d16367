<script lang="ts">
  import Field from '../../../components/Field.svelte';
  import PercentInput from '../../../components/PercentInput.svelte';
  import { sectorsIn } from '../../../parameters/sets.ts';
  import type { Range } from '../../../parameters/words.ts';
  import { navigation } from '../../../state/navigation.svelte.ts';
  import { workspace } from '../../../state/workspace.svelte.ts';
  import { problemAt } from './marks.ts';
  import RangeInputs from './RangeInputs.svelte';
  import { isBlank, withEntry, withSide } from './entries.ts';

  const limits = $derived(new Map(Object.entries(workspace.parameters.groupLimits)));
  /** A limit on a sector that these prices lack is listed too, so that it can be cleared. */
  const sectors = $derived([...new Set([...sectorsIn(workspace.universe), ...limits.keys()])].sort());
  const caps = $derived(sectors.map((sector) => limits.get(sector)?.max));
  const commonCap = $derived(caps.every((cap) => cap === caps[0]) ? caps[0] : undefined);
  const problem = $derived(problemAt('groupLimits'));

  const set = (sector: string, range: Range) =>
    workspace.change({ groupLimits: withEntry(workspace.parameters.groupLimits, sector, range) });

  function capAll(max: number | undefined) {
    const capped = sectors.map((sector) => [sector, withSide(limits.get(sector) ?? {}, 'max', max)] as const);
    workspace.change({ groupLimits: Object.fromEntries(capped.filter(([, range]) => !isBlank(range))) });
  }
</script>

{#if sectors.length}
  <Field label="Cap every sector at" inline>
    <PercentInput
      live
      optional
      min={0}
      max={100}
      placeholder={caps.some((cap) => cap !== commonCap) ? 'Varies' : 'None'}
      value={commonCap}
      onchange={capAll}
    />
  </Field>
  <div class="sectors" data-parameter="groupLimits">
    {#each sectors as sector (sector)}
      <span class="name small" title={sector}>{sector}</span>
      <RangeInputs
        key="groupLimits"
        name={sector}
        range={limits.get(sector) ?? {}}
        onchange={(range) => set(sector, range)}
      />
    {/each}
  </div>
  {#if problem}<p class="problem small">{problem}</p>{/if}
{:else}
  <p class="muted small">
    These names have no sectors yet.
    <button type="button" class="link" onclick={() => navigation.go('import')}>Import a file</button>
    with a symbol and a sector column.
  </p>
{/if}

<style>
  .sectors {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 68px 68px;
    align-items: center;
    gap: var(--space-1);
  }
  .name {
    max-height: 2.4em;
    overflow: hidden;
    line-height: 1.2;
    text-overflow: ellipsis;
  }
  .problem {
    color: var(--danger);
  }
</style>
