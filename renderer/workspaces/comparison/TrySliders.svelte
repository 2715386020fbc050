<script lang="ts">
  import type { Turn } from '../../../core/features/scenarios/spec';
  import Button from '../../controls/Button.svelte';
  import Slider from '../../controls/Slider.svelte';
  import { liveDials } from './question.svelte';

  let { turns = $bindable(), scenarios }: { turns: Turn[]; scenarios: number[] } = $props();
  const dials = liveDials(() => scenarios);

  type Address = Omit<Turn, 'value'>;
  const same = (a: Address, b: Address): boolean => a.scenario === b.scenario && a.step === b.step && a.line === b.line;

  function turn({ scenario, step, line }: Address, value: number): void {
    turns = [...turns.filter((other) => !same(other, { scenario, step, line })), { scenario, step, line, value }];
  }
</script>

{#if dials.value?.length}
  <div>
    <h3 class="small">Try other values</h3>
    <p class="small muted">The scenarios stay as they are.</p>
  </div>
  {#each dials.value as dial, place (place)}
    {@const value = turns.find((other) => same(other, dial))?.value ?? dial.value}
    <div class="dial">
      <div class="row">
        <span class="grow">{dial.label}<span class="small muted scenario">{dial.scenarioName}</span></span>
        <strong class="figures">{value}</strong>
      </div>
      <Slider
        label="{dial.label} in {dial.scenarioName}"
        min={dial.min}
        max={dial.max}
        step={dial.increment}
        bind:value={() => value, (next) => turn(dial, next)}
      />
    </div>
  {/each}
  {#if turns.length > 0}<Button onclick={() => (turns = [])}>Back to the kept values</Button>{/if}
{/if}

<style>
  .dial {
    display: grid;
    gap: var(--space-1);
  }

  .scenario {
    display: block;
  }
</style>
