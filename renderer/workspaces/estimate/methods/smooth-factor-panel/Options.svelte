<script lang="ts">
  import type { SmoothFactorPanelJob } from '../../../../../core/estimation/smooth-factor-panel/job';
  import type { SmoothFactorPanelResult } from '../../../../../core/estimation/smooth-factor-panel/result';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import type { MethodProps } from '../../method';
  import CheckOptions from '../factors/CheckOptions.svelte';
  import LimitOptions from '../factors/LimitOptions.svelte';
  import ModelOptions from '../factors/ModelOptions.svelte';
  import Significance from '../../Significance.svelte';

  let { job = $bindable(), result, error }: MethodProps<SmoothFactorPanelJob, SmoothFactorPanelResult> = $props();
  const used = $derived(Number(result?.smoothing?.toPrecision(2)));
</script>

<ModelOptions bind:job {error} />

<Disclosure title="Smoothing">
  <Checkbox
    label="Choose it by leaving out each unit in turn"
    hint="Slower than the usual rule, and tuned to predicting a unit from the others."
    bind:checked={job.crossValidate}
  />
  {#if job.crossValidate}
    <NumberField label="Tolerance of that search" min={1e-15} step={1e-6} bind:value={job.tolerance} />
  {:else}
    <NumberField
      label="Smoothing (κ)"
      hint="Larger is smoother. If a regressor shares the trends, try less: the slopes should then hardly change."
      placeholder="Chosen from the data{used && !job.smoothing ? `: ${used}` : ''}"
      min={0}
      step={used ? 10 ** Math.floor(Math.log10(used)) : 0.001}
      bind:value={() => job.smoothing, (next) => (job.smoothing = next || undefined)}
    />
  {/if}
</Disclosure>

<Disclosure title="Choosing the number of factors">
  <Significance
    label="Significance"
    hint="Factors are added until a test finds only noise left."
    bind:value={job.significance}
  />
  <LimitOptions bind:job uncapped={job.maxFactors === undefined} {error} />
</Disclosure>

<CheckOptions bind:job />
