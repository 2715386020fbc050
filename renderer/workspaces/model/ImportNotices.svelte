<script lang="ts">
  import { counted } from '../../../core/common/words';
  import type { Overview } from '../../../core/model/views/overview';
  import Button from '../../controls/Button.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { showItem } from '../../services/place.svelte';
  import { showCheck } from '../../variables/selection.svelte';

  /** Lines of the model's file that were not read and, until an equation is edited, how our solution agrees with the file's. */
  const { model, overview }: { model: number; overview: Overview } = $props();
  const stored = $derived(
    overview.isAsImported && overview.unread + overview.lacking.length === 0
      ? overview.workfile?.solutions[0]
      : undefined,
  );
  const agreement = live(
    () => (stored === undefined ? undefined : { id: model, stored, signature: app.item(model)?.signature }),
    ({ id, stored }, options) => api.inspector.agreement({ id, stored }, options),
  );
</script>

{#if overview.unread > 0}
  <Notice tone="warning">
    {counted(overview.unread, 'statement')} of the model’s text could not be read. The model is not solved until you have
    decided what to do with {overview.unread === 1 ? 'it' : 'them'}.
    {#snippet action()}<Button onclick={() => showItem(model, 'Text')}>Show the lines</Button>{/snippet}
  </Notice>
{:else if agreement.value && !agreement.error}
  <Notice tone={agreement.value.agrees ? 'good' : 'warning'}>
    {agreement.value.sentence}
    {#snippet action()}<Button onclick={() => showCheck(model, 'Agreement')}>See the report</Button>{/snippet}
  </Notice>
{/if}
<Warnings warnings={overview.warnings} />
