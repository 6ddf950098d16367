<script lang="ts">
  import type { FailureData } from '../../app/api/figures.ts';
  import Notice from '../components/Notice.svelte';
  import { inPlainWords } from '../parameters/words.ts';

  let { title, failure }: { title: string; failure: FailureData } = $props();
</script>

<Notice tone="danger" {title}><p>{inPlainWords(failure.message, failure.fields)}</p></Notice>
