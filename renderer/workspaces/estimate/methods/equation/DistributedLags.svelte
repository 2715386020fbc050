<script lang="ts">
  import type { DistributedLag } from '../../../../../core/model/coefficients/specification';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';

  let { lags = $bindable(), names }: { lags: Record<string, DistributedLag>; names: string[] } = $props();
  const ends = [
    { value: 'first', label: 'The first' },
    { value: 'last', label: 'The last' },
  ];

  function choose(chosen: string[] = []): void {
    lags = Object.fromEntries(chosen.map((name) => [name, lags[name] ?? { degree: 2, length: 4, zero: [] }]));
  }
</script>

<ManyPicker
  label="Spread over lags"
  placeholder="No coefficient"
  hint="Its term enters with several lags, whose weights lie on a polynomial."
  options={names}
  bind:value={() => Object.keys(lags), choose}
/>
{#each Object.entries(lags) as [name, lag] (name)}
  <div class="pair">
    <NumberField label="Periods of {name}" whole min={1} max={120} bind:value={lag.length} />
    <NumberField label="Degree of {name}" whole min={0} max={20} bind:value={lag.degree} />
  </div>
  <ManyPicker
    label="Weights of {name} held at zero"
    placeholder="None"
    options={ends}
    bind:value={() => lag.zero, (next) => (lag.zero = (next ?? []) as DistributedLag['zero'])}
  />
{/each}
