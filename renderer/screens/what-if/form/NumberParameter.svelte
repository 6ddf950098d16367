<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Parameters } from '../../../../app/api/figures.ts';
  import NumberInput, { type NumberInputProps } from '../../../components/NumberInput.svelte';
  import type { ParameterKey } from '../../../parameters/words.ts';
  import { workspace } from '../../../state/workspace.svelte.ts';
  import ParameterField from './ParameterField.svelte';

  type NumberKey = { [Key in ParameterKey]: Required<Parameters>[Key] extends number ? Key : never }[ParameterKey];

  interface Props extends Omit<NumberInputProps, 'value' | 'onchange'> {
    key: NumberKey;
    hint?: string;
    percent?: boolean;
    below?: Snippet;
  }

  let { key, hint, percent = false, below, ...input }: Props = $props();
</script>

<ParameterField {key} {hint} {below} inline>
  <NumberInput
    live
    {...percent ? { scale: 100, unit: '%' } : {}}
    {...input}
    value={workspace.parameters[key]}
    onchange={(value) => workspace.change({ [key]: value })}
  />
</ParameterField>
