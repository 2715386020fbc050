<script lang="ts">
  import type { BandMethod } from '../../../../../core/estimation/system/job';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';

  interface Bands {
    draws?: number;
    bandMethod?: BandMethod;
  }

  let {
    bands,
    seed = $bindable(),
    onchange,
  }: { bands: Bands; seed: number | undefined; onchange(changes: Bands): void } = $props();
  const methods = [
    { value: 'recursive', label: 'Through the dynamics', hint: 'Each error feeds later lags and the other modules.' },
    { value: 'osem', label: 'As in OSEM', hint: 'Errors add up, whatever the dynamics of the equation.' },
  ] as const;
</script>

<Disclosure title="Bands">
  <SelectField
    label="Errors pass"
    options={methods}
    bind:value={() => bands.bandMethod ?? 'recursive', (bandMethod) => onchange({ bandMethod })}
  />
  <div class="pair">
    <NumberField
      label="Draws"
      whole
      min={1}
      max={100000}
      step={100}
      bind:value={() => bands.draws ?? 100, (draws) => onchange({ draws })}
    />
    <NumberField label="Seed" whole bind:value={() => seed ?? 1, (next) => (seed = next)} />
  </div>
</Disclosure>
