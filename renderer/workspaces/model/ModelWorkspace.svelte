<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import type { ModelSpec } from '../../../core/features/models/item-type';
  import Button from '../../controls/Button.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import { optionsOf } from '../../controls/options';
  import Segmented from '../../controls/Segmented.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { showItem, tabOf } from '../../services/place.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { catalogueOf } from '../../variables/catalogue.svelte';
  import NetworkTab from '../../variables/NetworkTab.svelte';
  import { chooseVariable, chosenCheck, chosenVariable, showCheck, type Check } from '../../variables/selection.svelte';
  import LinkedEstimates from '../estimate/LinkedEstimates.svelte';
  import AgreementCheck from './checks/AgreementCheck.svelte';
  import ResidualsCheck from './checks/ResidualsCheck.svelte';
  import SolverCheck from './checks/SolverCheck.svelte';
  import SolverPanel from './checks/SolverPanel.svelte';
  import StandardShocksCheck from './checks/StandardShocksCheck.svelte';
  import TrackingCheck from './checks/TrackingCheck.svelte';
  import DataPanel from './data/DataPanel.svelte';
  import DataTab from './data/DataTab.svelte';
  import EquationsTab from './equations/EquationsTab.svelte';
  import LanguagePanel from './equations/LanguagePanel.svelte';
  import SeriesPanel from './equations/SeriesPanel.svelte';
  import TextTab from './equations/TextTab.svelte';
  import VariablesPanel from './equations/VariablesPanel.svelte';
  import GroupsTab from './GroupsTab.svelte';
  import OverviewTab from './OverviewTab.svelte';
  import ScenarioSelect from './ScenarioSelect.svelte';
  import StructureView from './StructureView.svelte';

  const { item }: { item: Item<ModelSpec> } = $props();
  const tabs = ['Overview', 'Equations', 'Text', 'Data', 'Network', 'Checks', 'Groups'] as const;
  const model = $derived(item.id);
  const overview = live(() => ({ id: model, signature: item.signature }), api.models.overview);
  const catalogue = catalogueOf(() => model);
  const variable = $derived.by(() => {
    const chosen = chosenVariable(model);
    const { variables = [], spare = [] } = catalogue.value ?? {};
    const known = catalogue.pending || [...variables, ...spare].some(({ name }) => name === chosen);
    return (known && chosen) || catalogue.value?.leading;
  });
  const workfile = $derived(overview.value?.workfile);
  const checks = $derived<Check[]>([
    ...(workfile?.solutions.length ? ['Agreement' as const] : []),
    'Residuals',
    'Tracking',
    'Standard shocks',
    'Solver',
  ]);
  const check = $derived(checks.find((one) => one === chosenCheck(model)) ?? checks[0]);
  let reach = $state<'One variable' | 'The whole model'>('One variable');
  let adding = $state(false);
  /** The scenario whose values are shown beside the baseline's. */
  let compared = $state<number>();
  const scenario = $derived(app.item(compared) && compared !== undefined ? { id: compared } : undefined);

  function choose(name: string): void {
    chooseVariable(model, name);
    adding = false;
  }

  function add(): void {
    adding = true;
    showItem(model, 'Equations');
  }
</script>

<WorkspaceLayout
  {item}
  {tabs}
  subtitle="Revision {item.revision?.number}"
  fill={['Text', 'Data'].includes(tabOf(model, tabs))}
>
  {#snippet actions()}
    {#if tabOf(model, tabs) !== 'Overview'}<Button
        icon={Play}
        disabled={overview.value?.equations === 0 || overview.value?.periods.length === 0}
        onclick={async () => showItem(await api.scenarios.baselineOf({ model }))}
      >
        Baseline
      </Button>{/if}
  {/snippet}

  {#snippet children(tab)}
    {#if tab === 'Text'}
      <TextTab {item} />
    {:else if tab === 'Equations'}
      {#if catalogue.value}<EquationsTab
          {model}
          {scenario}
          variable={adding ? undefined : variable}
          onpick={choose}
        />{/if}
    {:else if tab === 'Network'}
      <div class="stack">
        <div class="row">
          <Segmented label="Draw" options={optionsOf(['One variable', 'The whole model'])} bind:value={reach} />
        </div>
        {#if reach === 'One variable'}<NetworkTab {model} {scenario} {variable} onwalk={choose} />{:else}<StructureView
            {item}
          />{/if}
      </div>
    {:else}
      <LiveView of={overview} fill={tab === 'Data'}>
        {#snippet children(shown)}
          {#if tab === 'Groups'}
            <GroupsTab {model} overview={shown} />
          {:else if tab === 'Overview' || shown.equations === 0 || shown.periods.length === 0}
            <OverviewTab {item} overview={shown} />
          {:else if tab === 'Data'}
            <DataTab {item} overview={shown} />
          {:else}
            <div class="row">
              <Segmented
                label="Check"
                options={optionsOf(checks)}
                bind:value={() => check, (next) => showCheck(model, next)}
              />
            </div>
            {#if check === 'Agreement' && workfile}
              <AgreementCheck {model} solutions={workfile.solutions} warnings={workfile.warnings} />
            {:else if check === 'Residuals'}
              <ResidualsCheck {model} periods={shown.solvable} />
            {:else if check === 'Tracking'}
              <TrackingCheck {model} periods={shown.solvable} />
            {:else if check === 'Standard shocks'}
              <StandardShocksCheck {item} />
            {:else}
              <SolverCheck {model} periods={shown.solved} />
            {/if}
          {/if}
        {/snippet}
      </LiveView>
    {/if}
  {/snippet}

  {#snippet panel(tab)}
    {#if tab === 'Equations' || tab === 'Network'}
      <ScenarioSelect {model} label="Show values of" bind:value={compared} />
      <VariablesPanel {model} {scenario} variable={adding ? undefined : variable} onpick={choose} onadd={add} />
    {:else if tab === 'Text'}
      <SeriesPanel {model} />
      {#if !overview.value?.unread}<LanguagePanel />{/if}
    {:else if overview.value && tab === 'Checks' && check === 'Solver'}
      <SolverPanel {model} stored={overview.value.solver} hasLeads={overview.value.hasLeads} />
    {:else if overview.value}
      <LinkedEstimates {item} />
      <DataPanel {item} overview={overview.value} offersForecast={tab !== 'Overview'} />
    {/if}
  {/snippet}
</WorkspaceLayout>
