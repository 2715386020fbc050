<script lang="ts">
  import { counted } from '../../../../../core/common/words';
  import type { FactorModelJob } from '../../../../../core/estimation/factor-model/job';
  import Button from '../../../../controls/Button.svelte';
  import Notice from '../../../../controls/Notice.svelte';

  let { job = $bindable() }: { job: Pick<FactorModelJob, 'factors'> } = $props();
</script>

<Notice>
  {#if job.factors !== undefined}You have set {counted(job.factors, 'factor')}.{/if}
  Click a bar or a criterion to set the number of factors. Look for where the bars level off.
  {#snippet action()}
    {#if job.factors !== undefined}<Button onclick={() => (job.factors = undefined)}>Let the data choose</Button>{/if}
  {/snippet}
</Notice>
