<script lang="ts">
  import { fixValueName } from '../../../../core/model/companions';
  import { isPattern } from '../../../../core/model/views/search';
  import { formatLine } from '../../../../core/scenario/steps/update/lines';
  import Button from '../../../controls/Button.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { namesIn, type FormProps } from './context';

  type FixStep = ({ fix: string } | { unfix: string }) & { start?: string; end?: string };

  let { step = $bindable(), context, addAfter }: FormProps<FixStep> = $props();
  const pattern = $derived('fix' in step ? step.fix : step.unfix);
  const time = $derived({ start: step.start ?? context.start, end: step.end ?? '-1' });

  async function movePath(): Promise<void> {
    const names = (await namesIn(context, pattern)).map(fixValueName);
    addAfter({ update: formatLine({ time, names, operator: '%', values: [0] }) });
  }
</script>

<VariablePicker
  model={context.model}
  label="Variables"
  only="fixable"
  multiple
  value={pattern}
  onchange={(chosen) => Object.assign(step, 'fix' in step ? { fix: chosen } : { unfix: chosen })}
/>
<SpanFields
  periods={context.periods}
  {...time}
  openEnd="-1"
  onchange={(start, end) => Object.assign(step, { start, end: end === '-1' ? undefined : end })}
/>
{#if 'fix' in step}
  <p class="small muted">They keep their present path, whatever else changes.</p>
  {#if pattern.trim() && !isPattern(pattern)}<Button onclick={movePath}>Move the fixed path</Button>{/if}
{:else}
  <p class="small muted">Their equations take over again, with the add factors that gave the fixed path.</p>
{/if}
