<script lang="ts">
  import { untrack } from 'svelte';
  import LiveBlocks from '../blocks/LiveBlocks.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { app } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';

  type Side = { id: number; revision?: number };

  const { close, ...given }: Closable & { was: Side; now: Side } = $props();
  const keyOf = ({ id, revision = app.item(id)?.revision?.id }: Side): string => JSON.stringify({ id, revision });
  let was = $state(untrack(() => keyOf(given.was)));
  let now = $state(untrack(() => keyOf(given.now)));

  const options = live(
    () => given.now.id,
    async (id, asked) =>
      (await api.revisions.comparable({ id }, asked)).map(({ label, ...side }) => ({ value: keyOf(side), label })),
  );
  const blocks = live(() => ({ was: JSON.parse(was), now: JSON.parse(now) }), api.revisions.compare);
</script>

<Dialog title="What differs" size="large" {close}>
  <div class="pair">
    <SelectField label="Before" options={options.value ?? []} bind:value={was} />
    <SelectField label="After" options={options.value ?? []} bind:value={now} />
  </div>
  <LiveBlocks of={blocks} />
</Dialog>
