<script lang="ts">
  import { proofOf, type Result } from '../../app/api/figures.ts';
  import Badge from '../components/Badge.svelte';

  const TONES = { proved: 'success', bounded: 'warning', unproved: 'neutral' } as const;

  let { result }: { result: Pick<Result, 'gap' | 'status'> } = $props();
  const proof = $derived(proofOf(result));
</script>

<Badge tone={TONES[proof.level]} title={proof.statement}>{proof.label}</Badge>
