<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Notice from '../../controls/Notice.svelte';
  import type { DataSpec } from '../../../core/features/data/spec';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';

  /** Offers to renew a data set that has all of a file's columns, whatever the file is called. */
  const { names, onrenew }: { names: string[]; onrenew(id: number): void } = $props();

  /** Larger data sets would hold up the preview. */
  const largestBytes = 10 * 1024 ** 2;
  const candidates = app.itemsOf<DataSpec>('data').filter(({ spec }) => (spec.origin?.size ?? Infinity) < largestBytes);
  const outlines = live(
    () => candidates.slice(-12).map(({ id }) => id),
    (ids, options) => Promise.all(ids.map(async (id) => ({ id, ...(await api.data.outline({ id }, options)) }))),
  );
  const match = $derived.by(() => {
    const found = outlines.value?.findLast(({ columns }) => {
      const known = new Set(columns.map(({ name }) => name));
      return names.every((name) => known.has(name));
    });
    return app.item(found?.id);
  });
</script>

{#if match}
  {@const { id, name } = match}
  <Notice>
    “{name}” has the same columns. Is this a newer file for it?
    {#snippet action()}<Button onclick={() => onrenew(id)}>Yes, show what changes</Button>{/snippet}
  </Notice>
{/if}
