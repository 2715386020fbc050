<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import type { SideBySideSpec } from '../../../core/features/estimates/side-by-side';
  import BlockList from '../../blocks/BlockList.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Disclosure from '../../controls/Disclosure.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { withTick } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { specDraft } from '../../services/draft.svelte';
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
            signature: chosen.map((id) => [app.item(id)?.signature, app.item(id)?.name]),
          }
        : undefined,
    api.estimates.sideBySide,
  );

  const starOptions = [
    { value: undefined, label: '5%, 1%, 0.1%' },
    { value: '0.1,0.05,0.01', label: '10%, 5%, 1%' },
    { value: '0.05,0.01', label: '5%, 1%' },
    { value: '0.05', label: '5%' },
    { value: '', label: 'No stars' },
  ];
  const labels = $derived(new Map(Object.entries(spec.value.labels ?? {})));

  function relabel(words: string, label = ''): void {
    spec.value.labels = Object.fromEntries(
      [...labels, [words, label]].filter(([own, text]) => (own === words ? label : text)),
    );
  }
</script>

<WorkspaceLayout {item} subtitle="As they were last kept">
  <LiveView of={table}>
    {#snippet children({ blocks })}<BlockList {blocks} />{/snippet}
    {#snippet empty()}
      <Empty icon={Columns} title="No estimate is chosen" text="Tick estimates on the right. Each becomes a column." />
    {/snippet}
  </LiveView>
  {#snippet panel()}
    <h2>Estimates</h2>
    <p class="muted small">The columns are in the order in which you tick them.</p>
    {#each offered as { id, name, spec: { job } } (id)}
      <Checkbox
        label={name}
        hint={String(job.formula ?? job.equation ?? methodOf(job.kind)?.label)}
        bind:checked={() => chosen.includes(id), (wanted) => (spec.value.estimates = withTick(chosen, id, wanted))}
      />
    {/each}
    <h2>The table</h2>
    <Checkbox
      label="Show the breaks"
      hint="Steps, outliers and other indicators"
      bind:checked={spec.value.showBreaks}
    />
    <div class="pair">
      <NumberField label="Decimals" placeholder="Automatic" whole min={0} max={10} bind:value={spec.value.decimals} />
      <SelectField
        label="Stars at"
        options={starOptions}
        bind:value={
          () => spec.value.starLevels?.join(),
          (levels) => (spec.value.starLevels = levels?.split(',').filter(Boolean).map(Number))
        }
      />
    </div>
    <Disclosure title="Your own labels">
      <TextField label="Title" placeholder="Estimated coefficients" bind:value={spec.value.title} />
      {#each table.value?.words ?? [] as words (words)}
        <TextField
          label={words}
          placeholder="As it is"
          bind:value={() => labels.get(words), (label) => relabel(words, label)}
        />
      {/each}
      <p class="muted small">Terms of different estimates that have the same label share a row.</p>
    </Disclosure>
  {/snippet}
</WorkspaceLayout>
