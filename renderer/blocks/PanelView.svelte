<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { Panel, Picked } from '../../core/blocks/blocks';
  import { formOf } from '../../core/export/chart/chart-forms';
  import { describePanel } from '../../core/export/chart/describe';
  import { PanelChart } from '../../core/export/chart/panel-chart';
  import type { Look, Spot } from '../../core/export/chart/plan';
  import { appearance } from '../services/appearance.svelte';
  import Tooltip from './Tooltip.svelte';

  interface Props {
    panel: Panel;
    look: Look;
    pick?: (part: Omit<Picked, 'block'>) => void;
  }

  let { panel, look, pick }: Props = $props();

  let chart = $state.raw<PanelChart>();
  let inView = $state(false);
  let pointed = $state.raw<{ spot: Spot; entry?: Spot['entries'][number]; x: number; y: number }>();

  function mount(canvas: HTMLCanvasElement): () => void {
    const context = canvas.getContext('2d');
    const made = context ? new PanelChart(context) : undefined;
    chart = made;
    // Of many panels, only those near the screen are drawn and kept up to date.
    const watcher = new IntersectionObserver((entries) => (inView = entries.at(-1)?.isIntersecting ?? false), {
      rootMargin: '200px',
    });
    watcher.observe(canvas);
    return () => {
      watcher.disconnect();
      made?.destroy();
    };
  }

  $effect(() => {
    void appearance.fontLoads;
    chart?.forgetLayout();
  });

  $effect(() => {
    void appearance.fontLoads;
    if (inView && look.width > 0) chart?.draw(panel, look, devicePixelRatio.current);
    pointed = undefined;
  });

  function follow({ offsetX, offsetY, clientX, clientY }: MouseEvent): void {
    const spot = chart
      ?.spots()
      .find((box) => offsetX >= box.left && offsetX <= box.right && offsetY >= box.top && offsetY <= box.bottom);
    const distance = ({ reach }: Spot['entries'][number]): number =>
      reach ? Math.max(reach[0] - offsetY, offsetY - reach[1], 0) : 0;
    const [entry] = spot?.entries.filter((one) => one.pick).sort((a, b) => distance(a) - distance(b)) ?? [];
    pointed = spot?.entries.length ? { spot, entry, x: clientX, y: clientY } : undefined;
  }

  function choose(event: MouseEvent): void {
    follow(event);
    if (pointed?.entry?.pick) pick?.(pointed.entry.pick);
  }

  /** What a click can reach, for those who use the keyboard. */
  const links = $derived(
    (formOf(panel).parts?.(panel) ?? [])
      .filter((part) => pick && part.key !== undefined && part.key !== panel.key)
      .slice(0, 30),
  );
</script>

<figure>
  <figcaption>
    {#if panel.title && panel.key !== undefined && pick}
      <button type="button" class="title plain-button" onclick={() => pick({ key: panel.key })}>{panel.title}</button>
    {:else if panel.title}
      <span class="title">{panel.title}</span>
    {/if}
    {#if panel.unit}<span class="unit">{panel.unit}</span>{/if}
  </figcaption>
  <div class="plot" style:height="{look.height}px">
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role (a canvas has no role of its own) -->
    <canvas
      role="img"
      aria-label={describePanel(panel)}
      class:pickable={pick && pointed?.entry?.pick?.key !== undefined}
      style:width="{look.width}px"
      style:height="{look.height}px"
      onpointermove={follow}
      onpointerleave={() => (pointed = undefined)}
      onclick={choose}
      {@attach mount}
    ></canvas>
    {#if pointed}
      {@const { spot, entry, x, y } = pointed}
      {#if spot.guide !== undefined}
        <div
          class="guide"
          style:left="{spot.guide}px"
          style:top="{spot.top}px"
          style:height="{spot.bottom - spot.top}px"
        ></div>
      {/if}
      <Tooltip title={spot.title} entries={spot.entries} nearest={entry} {x} {y} />
    {/if}
    {#each links as { key, label }, place (place)}
      <button type="button" class="by-keyboard" onclick={() => pick?.({ key, label })}>Open {label}</button>
    {/each}
  </div>
</figure>

<style>
  figure {
    display: grid;
    grid-row: span 2;
    grid-template-rows: subgrid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.2em;
    margin: 0;
  }
  figcaption {
    overflow-wrap: anywhere;
  }
  .title {
    margin-right: 0.3em;
    padding: 0;
    font-weight: 600;
    text-align: left;
  }
  button.title:hover {
    color: var(--accent);
    text-decoration: underline;
  }
  .pickable {
    cursor: pointer;
  }
  .unit {
    color: var(--text-muted);
    font-size: 0.92em;
  }
  .plot {
    position: relative;
    overflow: hidden;
  }
  canvas,
  .guide {
    position: absolute;
  }
  .guide {
    border-left: 1px solid var(--border-strong);
    pointer-events: none;
  }
</style>
