<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { counted } from '../../../../core/common/words';
  import type { Finding } from '../../../../core/estimation/equation/present-change';
  import Dialog from '../../../controls/Dialog.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import type { Closable } from '../../../services/dialogs.svelte';
  import SampleDates from '../SampleDates.svelte';
  import Effects from './Effects.svelte';
  import { applyChanges, estimateInModel } from './open';

  const { model, close }: Closable & { model: number } = $props();
  let dates = $state.raw<{ start?: string; end?: string }>({});
  let keepBaseline = $state(false);
  const leftOut = new SvelteSet<string>();
  const all = live(() => ({ model, ...dates, signature: app.item(model)?.signature }), api.estimates.tryAllIn);
  const hasMoved = ({ state }: Finding): boolean => state === 'moved' || state === 'turned';
  const changes = $derived(
    (all.value ?? [])
      .filter((finding) => hasMoved(finding) && !leftOut.has(finding.variable))
      .map(({ variable, specification }) => ({ variable, specification })),
  );
  const badges: Partial<Record<Finding['state'], string[]>> = {
    failed: ['Failed', 'bad'],
    turned: ['Sign changed', 'warning'],
    skipped: ['Not estimated'],
  };

  async function apply(): Promise<void> {
    await applyChanges(model, changes, keepBaseline);
    close();
  }
</script>

{#snippet list(findings: Finding[])}
  <ul class="plain-list" aria-label="Equations">
    {#each findings as finding (finding.variable)}
      {@const { variable, specification, text, sample, size } = finding}
      {@const [badge, tone] = badges[finding.state] ?? []}
      <li>
        <input
          type="checkbox"
          aria-label="Apply {variable}"
          disabled={!hasMoved(finding)}
          checked={hasMoved(finding) && !leftOut.has(variable)}
          onchange={() => leftOut.delete(variable) || leftOut.add(variable)}
        />
        <button
          type="button"
          class="link ellipsis"
          title={finding.description}
          onclick={() => estimateInModel(model, variable, specification)}
        >
          {variable}
        </button>
        <span>
          {#if badge}<span class={['badge', tone]}>{badge}</span>{/if}
          {text}
          {#if size >= 0.05}<span class="muted">That is {size.toFixed(1)} standard errors.</span>{/if}
        </span>
        <span class="muted small">{sample}</span>
      </li>
    {/each}
  </ul>
{/snippet}

<Dialog
  title="Estimate all equations"
  size="large"
  {close}
  action="Apply to {counted(changes.length, 'equation')}"
  disabled={changes.length === 0 || all.pending || !!all.error}
  onaction={apply}
>
  <div class="dates">
    <SampleDates
      {dates}
      usual={{ start: 'Each its own', end: 'Each its own' }}
      onchange={(next) => (dates = { ...dates, ...next })}
    />
  </div>
  <LiveView of={all}>
    {#snippet children(findings)}
      {@const same = findings.filter(({ state }) => state === 'same')}
      {#if findings.length === 0}
        <Notice>
          This model’s equations have only numbers. On the Equations tab, choose Estimate and click the numbers to
          estimate.
        </Notice>
      {/if}
      {#if same.length < findings.length}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <div class="moved" tabindex="0" role="group" aria-label="What moved">
          {@render list(findings.filter(({ state }) => state !== 'same'))}
        </div>
      {/if}
      {#if same.length > 0}
        <Disclosure title="No change in {counted(same.length, 'equation')}">{@render list(same)}</Disclosure>
      {/if}
      <Effects {model} {changes} bind:keepBaseline />
    {/snippet}
  </LiveView>
</Dialog>

<style>
  .dates {
    max-width: 320px;
  }

  .moved {
    max-height: 42vh;
    overflow: auto;
  }

  li {
    display: grid;
    grid-template-columns: auto 150px minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-3);
    padding: 5px var(--space-2) 5px 2px;
    border-bottom: 1px solid var(--border);
  }
</style>
