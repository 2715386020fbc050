<script lang="ts">
  import { untrack } from 'svelte';
  import type { Offer } from '../../../core/data/steps/offer';
  import type { Step } from '../../../core/data/steps/step';
  import ArrangementFields from './ArrangementFields.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';

  const { item, offer, close }: Pick<StepProps, 'item' | 'close'> & { offer: Offer } = $props();
  let step = $state<Step | undefined>(untrack(() => offer.step));
</script>

<StepDialog
  {item}
  {close}
  {step}
  title="Rearrange the table"
  action="Rearrange"
  suffix="rearranged"
  prompt="Choose how to rearrange it."
>
  <ArrangementFields {offer} {step} onchange={(next) => (step = next ?? undefined)} />
</StepDialog>
