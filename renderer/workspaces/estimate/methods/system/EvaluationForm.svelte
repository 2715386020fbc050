<script lang="ts">
  import { counted } from '../../../../../core/common/words';
  import { periodAt } from '../../../../../core/data/period';
  import { wholeTimeline, type SystemResult } from '../../../../../core/estimation/system/result';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import { withTick } from '../../../../controls/options';
  import PercentField from '../../../../controls/PercentField.svelte';
  import BandFields from './BandFields.svelte';
  import { fillOptions, type Job } from './parts';

  let { job = $bindable(), result }: { job: Job; result: Partial<SystemResult> } = $props();
  const evaluation = $derived(job.evaluation ?? {});
  const { sampleShare = 0.5, fill = ['ar'] } = $derived(evaluation);
  const change = (changes: Job['evaluation']) => (job.evaluation = { ...evaluation, ...changes });

  const origins = $derived.by(() => {
    const { frequency, sample } = result;
    if (!frequency || !sample) return undefined;
    const timeline = wholeTimeline({ frequency, sample });
    const known = Math.ceil(timeline.length * sampleShare);
    return `${counted(timeline.length - known, 'forecast')}, the first from the data up to ${periodAt(timeline, known - 1)}. Each is estimated again.`;
  });
</script>

<PercentField
  label="Data for the first forecast, %"
  hint={origins}
  min={10}
  share={sampleShare}
  onchange={(sampleShare) => change({ sampleShare })}
/>
<h3>Fill exogenous paths by</h3>
{#each fillOptions as { value, label, hint } (value)}
  <Checkbox
    {label}
    {hint}
    disabled={fill.length === 1 && fill[0] === value}
    bind:checked={() => fill.includes(value), (on) => change({ fill: withTick(fill, value, on) })}
  />
{/each}
<BandFields bands={evaluation} bind:seed={job.seed} onchange={change} />
<button type="button" class="link" onclick={() => (job.evaluation = undefined)}>Remove the evaluation</button>
