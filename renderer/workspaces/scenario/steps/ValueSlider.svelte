<script lang="ts">
  import { untrack } from 'svelte';
  import { formatNumber } from '../../../../core/blocks/format';
  import { sliderRange } from '../../../../core/scenario/steps/sliders';
  import type { Operator } from '../../../../core/scenario/steps/update/lines';
  import NumberField from '../../../controls/NumberField.svelte';
  import Slider from '../../../controls/Slider.svelte';

  interface Props {
    label: string;
    value: number;
    /** Says what range is usual. */
    operator: Operator;
    onchange(value: number): void;
  }

  const { label, value, operator, onchange }: Props = $props();

  // The range follows a typed value, but must hold still under a dragged one.
  let dragged: number | undefined;
  let anchor = $state(untrack(() => value));
  $effect.pre(() => {
    if (value !== dragged) anchor = value;
  });
  const range = $derived(sliderRange(anchor, operator));
  const mark = (end: number): string => formatNumber(end, { decimals: Number.isInteger(end) ? 0 : undefined });
</script>

<div class="value">
  <NumberField {label} step={range.increment} bind:value={() => value, (typed = 0) => onchange(typed)} />
  <div class="slider">
    <Slider
      label="{label}, as a slider"
      min={range.min}
      max={range.max}
      step={range.increment}
      bind:value={() => value, (next) => onchange((dragged = next))}
    />
    <div class="ends muted figures" aria-hidden="true">
      <span>{mark(range.min)}</span><span>{mark(range.max)}</span>
    </div>
  </div>
</div>

<style>
  .value {
    display: grid;
    grid-template-columns: 92px minmax(0, 1fr);
    align-items: start;
    gap: var(--space-3);
  }

  .slider {
    display: grid;
    padding-top: 21px;
  }

  .ends {
    display: flex;
    justify-content: space-between;
    font-size: 11px;
  }
</style>
