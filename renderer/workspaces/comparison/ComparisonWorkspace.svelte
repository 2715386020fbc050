<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import type { ComparisonSpec } from '../../../core/features/comparisons/item-type';
  import type { ScenarioSpec, SliderValue } from '../../../core/features/scenarios/spec';
  import { makeBriefing } from '../../blocks/block-actions';
  import Button from '../../controls/Button.svelte';
  import { fullName } from '../../engine/scenarios';
  import { app, type Item } from '../../engine/state.svelte';
  import { specDraft } from '../../services/draft.svelte';
  import { tabOf } from '../../services/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { againstInWords, liveShown } from './answers.svelte';
  import { livePeriods } from './periods.svelte';
  import Results from './Results.svelte';
  import ScenariosForm from './ScenariosForm.svelte';
  import Toolbar from './Toolbar.svelte';
  import TrySliders from './TrySliders.svelte';

  const { item }: { item: Item<ComparisonSpec> } = $props();
  const draft = specDraft(() => item);
  let sliderValues = $state.raw<SliderValue[]>([]);

  const tabs = ['Charts', 'Table', 'Why', 'Network', 'Assumptions', 'How likely'];
  const shownIds = $derived(
    draft.value.scenarios.filter(({ id, revision }) => revision === undefined && app.item(id)).map(({ id }) => id),
  );
  const against = $derived(app.item<ScenarioSpec>(draft.value.against.id));
  const first = $derived(app.item<ScenarioSpec>(shownIds.at(0)) ?? against);
  const tried = $derived(sliderValues.filter(({ scenario }) => shownIds.includes(scenario)));
  const compared = $derived({ ...draft.value, sliderValues: tried });
  const shown = liveShown(
    () => compared,
    () => tabOf(item.id, tabs),
  );
  const periods = livePeriods(() => first?.id);
  const subtitle = $derived(
    againstInWords(shown.value, fullName(draft.value.against.id)) +
      (tried.length > 0 ? ', with values that are only tried' : ''),
  );
</script>

<WorkspaceLayout {item} {tabs} {subtitle}>
  {#snippet actions()}<Button variant="quiet" icon={FileText} onclick={() => makeBriefing(item)}>
      Make a briefing
    </Button>{/snippet}
  {#snippet toolbar(tab)}
    {#if first && periods.value && tab !== 'Network'}
      <Toolbar
        bind:display={draft.value.display}
        {tab}
        model={first.spec.model}
        periods={periods.value}
        against={draft.value.scenarios.length > 0 ? against?.name : undefined}
        {compared}
        shown={shown.value}
        scenarios={shownIds.flatMap((id) => app.item(id) ?? [])}
      />
    {/if}
  {/snippet}
  {#snippet children(tab)}
    <Results
      bind:display={draft.value.display}
      {tab}
      {compared}
      {shown}
      model={first?.spec.model ?? 0}
      periods={periods.value}
    />
  {/snippet}
  {#snippet panel()}
    <ScenariosForm bind:spec={draft.value} />
    <TrySliders bind:sliderValues scenarios={[...new Set(shownIds)]} />
  {/snippet}
</WorkspaceLayout>
