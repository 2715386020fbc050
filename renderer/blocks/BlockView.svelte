<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Block, Picked, TableRow } from '../../core/blocks/blocks';
  import { addressOf } from '../../core/blocks/image';
  import { inMarks } from '../../core/export/house-style';
  import type { NewPart } from '../../core/report/parts';
  import { house } from '../services/house.svelte';
  import BlockTools from './BlockTools.svelte';
  import ChartView from './ChartView.svelte';
  import FiguresView from './FiguresView.svelte';
  import TableView from './TableView.svelte';
  import TextView from './TextView.svelte';

  interface Props {
    block: Block;
    /** What is copied, saved or added to a report, where the block that is drawn has gained room for controls. */
    original?: Block;
    onpick?: (picked: Picked) => void;
    /** Controls beside the title. */
    actions?: Snippet<[Block]>;
    /** Enlarges all type, as on a slide. */
    scale?: number;
    /** The height in pixels that a chart, table or network should keep within, titles included. */
    room?: number;
    /** Without the buttons that copy it, save it and add it to a report. */
    bare?: boolean;
    /** It stands under a heading, so its title is a level lower. */
    underHeading?: boolean;
    /** The part of a report that makes the block, where that rests on options which no item keeps. */
    remake?: NewPart;
    /** Controls drawn in place of the last cell of each of a table's rows. */
    lastCell?: Snippet<[TableRow]>;
  }

  let {
    block: given,
    original,
    onpick,
    actions,
    scale = 1,
    room: whole,
    bare,
    underHeading,
    remake,
    lastCell,
  }: Props = $props();

  const block = $derived(given.locale || !house.style.numbers ? given : { ...given, locale: inMarks(house.style) });

  let [headHeight, footHeight] = $state([0, 0]);
  const room = $derived(whole === undefined ? undefined : whole - headHeight - footHeight - 16 * scale);
  const tools = $derived(
    !bare && block.type !== 'heading' && block.type !== 'image' && (block.type !== 'text' || Boolean(block.title)),
  );

  const pick = $derived(onpick && ((part: Omit<Picked, 'block'>) => onpick({ ...part, block: block.id })));
</script>

<div class="block" data-block={block.id} data-type={block.type} style:--scale={scale}>
  {#if block.type === 'heading' || block.title || block.subtitle || actions || tools}
    <div class="head" bind:offsetHeight={headHeight}>
      <div class="titles">
        {#if block.type === 'heading'}
          <h2 class="heading">{block.text}</h2>
        {:else if block.title}
          <svelte:element this={underHeading ? 'h3' : 'h2'} class="title">{block.title}</svelte:element>
        {/if}
        {#if block.subtitle}<p class="subtitle">{block.subtitle}</p>{/if}
      </div>
      <div class="actions">
        {@render actions?.(block)}{#if tools}<span class="tools">
            <BlockTools block={original ?? given} {remake} />
          </span>{/if}
      </div>
    </div>
  {/if}

  {#if block.type === 'text'}
    <TextView {block} />
  {:else if block.type === 'figures'}
    <FiguresView {block} {scale} />
  {:else if block.type === 'table'}
    <TableView {block} {pick} {scale} {room} {lastCell} />
  {:else if block.type === 'chart'}
    <ChartView {block} {pick} {scale} {room} />
  {:else if block.type === 'image'}
    <img src={addressOf(block.image)} alt={block.description ?? ''} style:max-height="{room ?? 480}px" />
  {:else if block.type === 'equation'}
    {#await import('./EquationView.svelte') then { default: EquationView }}
      <EquationView {block} />
    {/await}
  {:else if block.type === 'network'}
    {#await import('./NetworkView.svelte') then { default: NetworkView }}
      <NetworkView {block} {pick} {scale} {room} />
    {/await}
  {/if}

  {#if block.foot}<p class="foot" bind:offsetHeight={footHeight}>{block.foot}</p>{/if}
</div>

<style>
  .block {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 0.6em;
    min-width: 0;
    color: var(--text);
    font-size: calc(var(--text-body) * var(--scale));
  }
  img {
    align-self: flex-start;
    max-width: 100%;
    object-fit: contain;
  }
  .head {
    display: flex;
    align-items: flex-start;
    gap: var(--space-3);
  }
  .titles {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .actions {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  .tools {
    display: flex;
    margin: -4px 0 -8px;
    opacity: 0.6;
  }
  .block:hover .tools,
  .tools:focus-within {
    opacity: 1;
  }
  .heading,
  .title,
  p {
    margin: 0;
  }
  .heading {
    font-size: 1.4em;
    font-weight: 650;
  }
  .title {
    font-size: 1.12em;
    font-weight: 600;
  }
  .subtitle,
  .foot {
    color: var(--text-muted);
    font-size: 0.92em;
  }
  .foot {
    max-width: 110ch;
    white-space: pre-line;
  }
</style>
