<script lang="ts">
  import type { SliderValue } from '../../../core/features/scenarios/spec';
  import Button from '../../controls/Button.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { liveSliders } from './answers.svelte';

  let { sliderValues = $bindable(), scenarios }: { sliderValues: SliderValue[]; scenarios: number[] } = $props();
  const sliders = liveSliders(() => scenarios);

  type Address = Omit<SliderValue, 'value'>;
  const same = (a: Address, b: Address): boolean => a.scenario === b.scenario && a.step === b.step && a.line === b.line;

  function move({ scenario, step, line }: Address, value: number): void {
    sliderValues = [
      ...sliderValues.filter((other) => !same(other, { scenario, step, line })),
      { scenario, step, line, value },
    ];
  }
</script>

{#if sliders.value?.length}
  <div>
    <h3 class="small">Try other values</h3>
    <p class="small muted">The scenarios stay as they are.</p>
  </div>
  {#each sliders.value as slider, place (place)}
    {@const value = sliderValues.find((other) => same(other, slider))?.value ?? slider.value}
    <div class="tight-stack">
      <div class="row">
        <span class="grow">{slider.label}<span class="small muted scenario">{slider.scenarioName}</span></span>
        <strong class="figures">{value}</strong>
      </div>
      <Slider
        label="{slider.label} in {slider.scenarioName}"
        min={slider.min}
        max={slider.max}
        step={slider.increment}
        bind:value={() => value, (next) => move(slider, next)}
      />
    </div>
  {/each}
  {#if sliderValues.length > 0}<Button onclick={() => (sliderValues = [])}>Back to the kept values</Button>{/if}
{/if}

<style>
  .scenario {
    display: block;
  }
</style>
