<script lang="ts">
  import PercentField from '../../../../controls/PercentField.svelte';
  import type { Job } from './parts';

  let { job = $bindable() }: { job: Job } = $props();
</script>

<PercentField
  label="Change, %"
  hint="Of each exogenous path in turn. The paths are filled by autoregression for ten periods, whatever the forecast gives."
  min={-99}
  max={1000}
  share={job.sensitivity?.size ?? 0.5}
  onchange={(size) => (job.sensitivity = { size })}
/>
<button type="button" class="link" onclick={() => (job.sensitivity = undefined)}>
  Remove the sensitivity analysis
</button>
