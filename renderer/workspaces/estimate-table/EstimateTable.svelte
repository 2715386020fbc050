<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import type { SideBySideSpec } from '../../../core/features/estimates/side-by-side';
  import BlockList from '../../blocks/BlockList.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import { api } from '../../engine/api';
  import { specDraft } from '../../engine/draft.svelte';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { hasEquations, methodOf, type Estimate } from '../estimate/methods';

  const { item }: { item: Item<SideBySideSpec> } = $props();
  const spec = specDraft(() => item);
  const offered = $derived(app.itemsOf<Estimate['spec']>('estimate').filter(hasEquations));
  const chosen = $derived(spec.value.estimates.filter((id) => app.item(id)));
  const table = live(
    () =>
      chosen.length > 0
        ? {
            spec: { ...spec.value, estimates: chosen },
            inputs: chosen.map((id) => [app.item(id)?.signature, app.item(id)?.name]),
          }
        : undefined,
    ({ spec }, options) => api.estimates.sideBySide({ spec }, options),
  );

  function choose(id: number, wanted?: boolean): void {
    spec.value.estimates = wanted ? [...chosen, id] : chosen.filter((other) => other !== id);
  }
</script>

<WorkspaceLayout {item} subtitle="As they were last kept">
  <LiveView of={table}>
    {#snippet children(blocks)}<BlockList {blocks} />{/snippet}
    {#snippet empty()}
      <Empty icon={Columns} title="No estimate is chosen" text="Tick estimates on the right. Each becomes a column." />
    {/snippet}
  </LiveView>
  {#snippet panel()}
    <h2>Estimates</h2>
    <p class="muted small">The columns stand in the order in which you tick them.</p>
    {#each offered as { id, name, spec: { job } } (id)}
      <Checkbox
        label={name}
        hint={typeof job.formula === 'string' ? job.formula : methodOf(job.kind)?.label}
        bind:checked={() => chosen.includes(id), (wanted) => choose(id, wanted)}
      />
    {/each}
    <h2>Rows</h2>
    <Checkbox
      label="Show the breaks"
      hint="Steps, outliers and other indicators"
      bind:checked={spec.value.showBreaks}
    />
  {/snippet}
</WorkspaceLayout>
