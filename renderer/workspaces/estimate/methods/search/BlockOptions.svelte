<script lang="ts">
  import type { SaturationSettings } from '../../../../../core/estimation/search/settings';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';

  let { settings = $bindable() }: { settings: SaturationSettings } = $props();
</script>

<div class="pair">
  <NumberField label="Largest block" whole min={1} bind:value={settings.maxBlockSize} />
  <NumberField
    label="Number of blocks"
    placeholder="Automatic"
    whole
    min={1}
    bind:value={() => settings.blocks ?? undefined, (next) => (settings.blocks = next)}
  />
</div>
<NumberField
  label="Most columns for each row"
  hint="Candidates are searched a block at a time. This share keeps blocks small in a short sample."
  min={0.01}
  max={1}
  step={0.05}
  bind:value={settings.ratioThreshold}
/>
<Checkbox
  label="Search again if too many survive"
  hint="Divides the survivors into further blocks when they outnumber the rows."
  bind:checked={settings.extraBlockSearch}
/>
