<!-- @component Names what will be saved, and saves it. It stays in view at the foot of the screen. -->
<script lang="ts">
  import { formatCount } from '../../../app/api/figures.ts';
  import Button from '../../components/Button.svelte';
  import Field from '../../components/Field.svelte';
  import Select from '../../components/Select.svelte';
  import { importing } from './importing.svelte.ts';

  const { unread, histories, statements, ownPriceSets, names, review } = $derived(importing);

  const problem = $derived.by(() => {
    if (unread.length > 0)
      return `Settle or remove ${unread.length > 1 ? formatCount(unread.length, 'file') : unread[0].name} first.`;
    if (!names.portfolioName.trim() || !names.priceSetName.trim()) return 'A name cannot be empty.';
    return review?.problem;
  });

  const bases = $derived([
    { value: null, label: histories.length > 0 ? 'These files alone' : 'None yet' },
    ...ownPriceSets.map(({ id, name }) => ({ value: id, label: histories.length > 0 ? `These and ${name}` : name })),
  ]);

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    if (!problem && !importing.saving) importing.confirm();
  }
</script>

{#snippet nameField(label: string, key: keyof typeof names)}
  <div class="field">
    <Field {label}>
      {#snippet children(control)}
        <input
          {...control}
          maxlength="100"
          value={names[key]}
          oninput={({ currentTarget }) => (importing[key] = currentTarget.value)}
        />
      {/snippet}
    </Field>
  </div>
{/snippet}

<form {onsubmit} aria-label="Confirm the import">
  {#if statements.length > 0}{@render nameField('Portfolio name', 'portfolioName')}{/if}
  {#if ownPriceSets.length > 0 && histories.length + statements.length > 0}
    <div class="field">
      <Field label="Prices to use">
        <Select value={importing.priceSetId} options={bases} onchange={(id) => importing.usePriceSet(id)} />
      </Field>
    </div>
  {/if}
  {#if histories.length > 0}{@render nameField('Price history name', 'priceSetName')}{/if}
  <p class="small" class:problem role="status">
    {problem ?? (importing.saving ? 'Saving…' : importing.busy ? 'Checking…' : '')}
  </p>
  <Button
    variant="primary"
    type="submit"
    disabled={Boolean(problem) || importing.saving || !review || Boolean(importing.progress)}
  >
    Confirm import
  </Button>
</form>

<style>
  form {
    position: sticky;
    bottom: var(--space-3);
    z-index: 2;
    display: flex;
    align-items: end;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius-lg);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
  .field {
    flex: 0 1 210px;
    min-width: 0;
  }
  p {
    display: flex;
    flex: 1 1 160px;
    align-items: center;
    justify-content: end;
    min-height: var(--control-height);
    color: var(--text-muted);
    text-align: right;
    overflow-wrap: anywhere;
  }
  .problem {
    color: var(--warning);
  }
  /* What the keyboard reaches must not lie under this bar. */
  :global(main):has(form) {
    scroll-padding-bottom: 110px;
  }
</style>
