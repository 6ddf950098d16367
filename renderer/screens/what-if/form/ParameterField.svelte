<!-- @component A Field that carries a parameter's label, its conflict, and whether it binds. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Field from '../../../components/Field.svelte';
  import { labelOf, type ParameterKey } from '../../../parameters/words.ts';
  import { isBinding, problemAt } from './marks.ts';

  let { key, ...rest }: { key: ParameterKey } & Omit<ComponentProps<typeof Field>, 'label'> = $props();
</script>

<div data-parameter={key}>
  <Field label={labelOf(key)} error={problemAt(key)} tag={isBinding(key) ? 'Binds' : undefined} {...rest} />
</div>
