<script lang="ts">
  import type { Figure } from '../../../../core/blocks/blocks';

  /** A path against a line at zero, with a dot on the figure at `marked`. */
  const { values, marked }: { values: Figure[]; marked: number } = $props();
  const [width, height] = [52, 16];
  const known = $derived(values.flatMap((value, i) => (value === null ? [] : [{ value, i }])));
  // What is shown as 0.00 stays flat.
  const high = $derived(Math.max(0.005, ...known.map(({ value }) => value)));
  const low = $derived(Math.min(-0.005, ...known.map(({ value }) => value)));
  const x = (i: number): number => 2 + ((width - 4) * i) / Math.max(1, values.length - 1);
  const y = (value: number): number => 2 + ((height - 4) * (high - value)) / (high - low);
  const dot = $derived(values[marked] ?? null);
</script>

<svg {width} {height} aria-hidden="true">
  <path d="M0 {y(0)}H{width}" stroke="var(--border-strong)" />
  <polyline
    points={known.map(({ value, i }) => `${x(i)},${y(value)}`).join(' ')}
    fill="none"
    stroke="var(--accent)"
    stroke-width="1.25"
  />
  {#if dot !== null}<circle cx={x(marked)} cy={y(dot)} r="2" fill="var(--accent)" />{/if}
</svg>
