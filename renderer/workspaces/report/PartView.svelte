<script lang="ts">
  import GripVertical from '@lucide/svelte/icons/grip-vertical';
  import type { Framing, Part } from '../../../core/report/parts';
  import BlockList from '../../blocks/BlockList.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { house } from '../../services/house.svelte';
  import type { Arrangement } from './arrange.svelte';
  import { kindOf, labelOf, signaturesOf, sourcesOf } from './parts';

  interface Props {
    part: Part;
    place: number;
    framing: Framing;
    arrangement: Arrangement;
  }

  const { part, place, framing, arrangement }: Props = $props();

  const filled = live(
    () => ({
      part,
      framing,
      numbers: house.style.numbers,
      signature: signaturesOf(sourcesOf(part, part.cast ?? framing.cast)),
    }),
    ({ part, framing }, options) => api.reports.fill({ ...framing, parts: [part] }, options),
  );
  const chosen = $derived(arrangement.chosen === part.id);
  $effect(() => {
    if (chosen) arrangement.blocks = filled.value?.[0].blocks ?? [];
  });
  $effect(() => {
    arrangement.filled.set(part.id, filled.value?.[0]);
  });
  const isLeftOut = $derived((part.only ?? 0) > ((part.cast ?? framing.cast)?.scenarios.length ?? Infinity));
  const choose = () => (arrangement.chosen = part.id);

  /** A part that is opened in the outline comes into view, and stays so as it fills. One that was clicked is there. */
  function reveal(element: HTMLElement): (() => void) | undefined {
    if (!chosen) return undefined;
    const watcher = new ResizeObserver(() => element.matches(':hover') || element.scrollIntoView({ block: 'nearest' }));
    watcher.observe(element);
    return () => watcher.disconnect();
  }
</script>

<div
  class={['part', part.type, { chosen, half: !isLeftOut && arrangement.isPaired(part.id) }]}
  hidden={isLeftOut && !chosen && !arrangement.isFirstOf(part)}
  onclick={choose}
  {...arrangement.target(place)}
  {@attach reveal}
>
  <button
    type="button"
    class="grip plain-button muted"
    aria-label="Edit {labelOf(part)}"
    title="Drag to move"
    {...arrangement.handle(part.id)}
  >
    <GripVertical size={14} />
  </button>
  <LiveView of={filled}>
    {#snippet children([{ blocks, error }])}
      {#if error}
        <Notice tone="bad">{error}</Notice>
      {:else if part.type === 'sliders'}
        <p class="muted">Sliders appear beside this section while it is presented.</p>
      {:else if blocks.length === 0 && part.type === 'result'}
        <p class="muted">There is nothing to warn of now, so this part is left out.</p>
      {:else if isLeftOut}
        <p class="muted">The parts about scenario {part.only} are left out until the report shows that many again.</p>
      {:else if blocks.length === 0}
        <p class="muted">{kindOf(part).label}: fill it in on the right.</p>
      {:else}
        <BlockList {blocks} underHeading={arrangement.isUnderHeading(place)} />
      {/if}
    {/snippet}
  </LiveView>
</div>

<style>
  .part {
    position: relative;
    padding: var(--space-2) var(--space-3) var(--space-2) 28px;
    border-radius: var(--radius);
    scroll-margin: var(--space-3);
  }

  .heading:not(:first-child) {
    margin-top: var(--space-3);
  }

  .part:hover {
    outline: 1px solid var(--border);
  }

  .part.chosen {
    outline: 1px solid var(--accent);
  }

  .grip {
    position: absolute;
    top: 6px;
    left: 2px;
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    padding: 0;
    cursor: grab;
    opacity: 0;
  }

  .part:is(:hover, .chosen) .grip,
  .grip:focus-visible {
    opacity: 1;
  }
</style>
