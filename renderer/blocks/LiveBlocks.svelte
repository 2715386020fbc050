<script lang="ts">
  import type { Block, Picked } from '../../core/blocks/blocks';
  import LiveView from '../controls/LiveView.svelte';
  import type { Live } from '../engine/live.svelte';
  import BlockList from './BlockList.svelte';

  /** A live answer that is blocks and nothing else. */
  const { of, ...shown }: { of: Live<Block[]>; onpick?(picked: Picked): void; bare?: boolean } = $props();
</script>

<LiveView {of}>{#snippet children(blocks)}<BlockList {blocks} {...shown} />{/snippet}</LiveView>
