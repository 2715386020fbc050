<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import NumberField from '../../../../controls/NumberField.svelte';
  import { errorAt } from '../../error-at';

  interface Props {
    job: { maxFactors?: number; errorVariance?: number };
    /** The test for smooth factors has no maximum. */
    uncapped?: boolean;
    error?: Refusal;
  }

  let { job = $bindable(), uncapped, error }: Props = $props();
</script>

{#if !uncapped}
  <NumberField
    label="Most factors to consider"
    placeholder="Root of the panel’s shorter side"
    whole
    min={0}
    error={errorAt(error, 'maxFactors')}
    bind:value={job.maxFactors}
  />
{/if}
<NumberField
  label="Error variance, if known"
  hint="It is used only to choose the number of factors."
  placeholder="Estimated"
  min={0}
  step={0.1}
  bind:value={() => job.errorVariance, (next) => (job.errorVariance = next || undefined)}
/>
