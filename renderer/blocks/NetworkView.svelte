<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import cytoscape, { type Core, type EventObjectNode } from 'cytoscape';
  import type { NetworkBlock } from '../../core/blocks/blocks';
  import { describeNetwork } from '../../core/export/chart/describe';
  import { networkLegend } from '../../core/export/chart/legend';
  import { layoutsOf } from '../../core/export/network/layout';
  import Button from '../controls/Button.svelte';
  import { appearance } from '../services/appearance.svelte';
  import Legend from './Legend.svelte';
  import { networkElements, networkStyle } from './network-elements';
  import Tooltip from './Tooltip.svelte';
  import type { ViewProps } from './view-props';

  let { block, pick, scale, room }: ViewProps<NetworkBlock> = $props();

  let graph = $state.raw<Core>();
  let width = $state(0);
  let pointed = $state.raw<{ node: NetworkBlock['nodes'][number]; x: number; y: number }>();

  const layoutIn = $derived(layoutsOf(block));
  const tallest = $derived(room === undefined ? 680 : room - 30 * scale);
  const layout = $derived(layoutIn(width / scale, tallest / scale));
  const fitted = $derived(Math.min(1.15 * scale, width / layout.width, tallest / layout.height));
  const height = $derived(Math.ceil(Math.max(110, layout.height * fitted)));

  function mount(container: HTMLElement): () => void {
    // The wheel is left to the page; the buttons zoom.
    const made = cytoscape({
      container,
      userZoomingEnabled: false,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
    });
    const nodeOf = (event: EventObjectNode) => layout.nodes[event.target.data('place')];
    made.on('tap', 'node', (event) => pick?.({ key: nodeOf(event).id, label: nodeOf(event).label }));
    made.on('mouseover', 'node', (event) => {
      event.target.connectedEdges().addClass('lit');
      pointed = { node: nodeOf(event), x: event.originalEvent.clientX, y: event.originalEvent.clientY };
    });
    made.on('mouseout', 'node', leave);
    graph = made;
    return () => made.destroy();
  }

  function leave(): void {
    graph?.edges().removeClass('lit');
    pointed = undefined;
  }

  function fit(): void {
    const pan = { x: (width - layout.width * fitted) / 2, y: (height - layout.height * fitted) / 2 };
    if (width > 0) graph?.resize().viewport({ zoom: fitted, pan });
  }

  const zoom = (factor: number) =>
    graph?.zoom({ level: graph.zoom() * factor, renderedPosition: { x: width / 2, y: height / 2 } });

  $effect(() => {
    void appearance.fontLoads;
    graph?.elements().remove();
    graph?.style(networkStyle(layout, appearance.theme));
    graph?.add(networkElements(block, layout, appearance.theme));
    pointed = undefined;
  });
  $effect(fit);
</script>

<div class="bar">
  <Legend entries={networkLegend(block, appearance.theme)} />
  <div class="zoom">
    <Button variant="quiet" icon={Plus} label="Zoom in" onclick={() => zoom(1.3)} />
    <Button variant="quiet" icon={Minus} label="Zoom out" onclick={() => zoom(1 / 1.3)} />
    <Button variant="quiet" icon={Maximize} label="Show all" onclick={fit} />
  </div>
</div>
<div class="network" bind:clientWidth={width} style:height="{height}px">
  <div
    class="graph"
    class:pickable={pick && pointed}
    role="img"
    aria-label={describeNetwork(block)}
    onpointerleave={leave}
    {@attach mount}
  ></div>
  {#if pointed}
    {@const { node, x, y } = pointed}
    <Tooltip title={node.label} entries={node.note ? [{ label: node.note, text: '' }] : []} {x} {y} />
  {/if}
  {#each pick ? block.nodes : [] as { id, label }, place (place)}
    <button type="button" class="by-keyboard" data-node={id} onclick={() => pick?.({ key: id, label })}>
      Open {label}
    </button>
  {/each}
</div>

<style>
  .bar,
  .zoom {
    display: flex;
    align-items: center;
  }
  .zoom {
    --control-height: 24px;
    margin-left: auto;
  }
  .network {
    position: relative;
    overflow: hidden;
  }
  .graph {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .pickable {
    cursor: pointer;
  }
</style>
