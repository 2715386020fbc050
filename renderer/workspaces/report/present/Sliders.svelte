<script lang="ts">
  import type { SvelteMap } from 'svelte/reactivity';
  import Slider from '../../../controls/Slider.svelte';
  import { keyOf, type StepSlider } from '../sliders';

  interface Props {
    sliders: StepSlider[];
    positions: SvelteMap<string, number>;
    /** When the pointer lets go of a slider, so that the arrow keys turn slides again. */
    released(): void;
  }

  const { sliders, positions, released }: Props = $props();
</script>

<div class="sliders stack" role="group" aria-label="What if" onpointerup={() => setTimeout(released)}>
  {#each sliders as slider, place (keyOf(slider))}
    {@const value = positions.get(keyOf(slider)) ?? slider.value}
    {#if slider.scenario !== sliders[place - 1]?.scenario}<h2>{slider.scenarioName}</h2>{/if}
    <div class="slider">
      <span>{slider.label}</span>
      <strong class="figures" class:turned={value !== slider.value}>{String(value).replace('-', '−')}</strong>
      <Slider
        label="{slider.label} in {slider.scenarioName}"
        min={slider.min}
        max={slider.max}
        step={slider.increment}
        bind:value={() => value, (next) => positions.set(keyOf(slider), next)}
      />
    </div>
  {/each}
</div>

<style>
  .sliders {
    flex: none;
    gap: 0.7em;
    align-self: flex-start;
    width: 17em;
    max-height: 100%;
    padding: 1em;
    overflow-y: auto;
    border-radius: var(--radius-large);
    background: var(--surface-side);
    font-size: 0.8em;
  }

  h2 {
    font-size: 1.1em;
  }

  h2:not(:first-child) {
    margin-top: 0.6em;
  }

  .slider {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: 0.2em 0.6em;
    line-height: 1.25;
  }

  .slider :global(input) {
    grid-column: span 2;
    width: 100%;
  }

  strong {
    font-size: 1.25em;
  }

  .turned {
    color: var(--accent);
  }
</style>
