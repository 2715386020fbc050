<script lang="ts">
  import type { SvelteMap } from 'svelte/reactivity';
  import Slider from '../../../controls/Slider.svelte';
  import { keyOf, type Dial } from '../dials';

  interface Props {
    dials: Dial[];
    positions: SvelteMap<string, number>;
    /** When the pointer lets go of a slider, so that the arrow keys turn slides again. */
    released(): void;
  }

  const { dials, positions, released }: Props = $props();
</script>

<div class="dials" role="group" aria-label="What if" onpointerup={() => setTimeout(released)}>
  {#each dials as dial, place (keyOf(dial))}
    {@const value = positions.get(keyOf(dial)) ?? dial.value}
    {#if dial.scenario !== dials[place - 1]?.scenario}<h2>{dial.scenarioName}</h2>{/if}
    <div class="dial">
      <span>{dial.label}</span>
      <strong class="figures" class:turned={value !== dial.value}>{String(value).replace('-', '−')}</strong>
      <Slider
        label="{dial.label} in {dial.scenarioName}"
        min={dial.min}
        max={dial.max}
        step={dial.increment}
        bind:value={() => value, (next) => positions.set(keyOf(dial), next)}
      />
    </div>
  {/each}
</div>

<style>
  .dials {
    display: flex;
    flex: none;
    flex-direction: column;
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

  .dial {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: 0.2em 0.6em;
    line-height: 1.25;
  }

  .dial :global(input) {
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
