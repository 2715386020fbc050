<script lang="ts">
  import type { Outline } from '../../../../core/estimation/outline';
  import ManyPicker from '../../../controls/ManyPicker.svelte';

  /** Above a tab that draws a panel's units. */
  let { job = $bindable(), outline }: { job: { display: { units?: string[] } }; outline: Outline } = $props();
</script>

<div>
  <ManyPicker
    label="Units to show"
    hideLabel
    placeholder="Choose the units to show…"
    options={outline.units}
    bind:value={job.display.units}
  />
</div>

<style>
  div {
    width: 260px;
  }
</style>
