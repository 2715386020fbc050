<script lang="ts">
  import { falseBreaksInWords } from '../../../core/estimation/search/break-list';
  import NumberField from '../../controls/NumberField.svelte';
  import Slider from '../../controls/Slider.svelte';

  interface Props {
    value: number;
    label: string;
    /** How many indicators were searched. With it, the hint says how many false breaks to expect. */
    candidates?: number;
    hint?: string;
    error?: string;
  }

  let { value = $bindable(), label, candidates, hint, error }: Props = $props();

  const stops = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1];
  const distance = (stop: number): number => Math.abs(Math.log(stop / value));
  const place = $derived(stops.reduce((best, stop, i) => (distance(stop) < distance(stops[best]) ? i : best), 0));
</script>

<div class="tight-stack">
  <NumberField {label} bind:value min={1e-12} max={0.999} step={0.001} {error} />
  <div class="row small muted">
    <span>Strict</span>
    <Slider
      label="{label}, from strict to loose"
      min={0}
      max={stops.length - 1}
      valueText={String(value)}
      bind:value={() => place, (next) => (value = stops[next])}
    />
    <span>Loose</span>
  </div>
  <p class="small muted" aria-live="polite">{candidates ? falseBreaksInWords(candidates, value) : hint}</p>
</div>
