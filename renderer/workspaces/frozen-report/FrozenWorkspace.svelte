<script lang="ts">
  import type { FrozenSpec } from '../../../core/features/reports/item-types';
  import BlockList from '../../blocks/BlockList.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { timeInWords } from '../../shell/dates';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import Paper from '../report/Paper.svelte';
  import ReportActions from '../report/ReportActions.svelte';

  const { item }: { item: Item<FrozenSpec> } = $props();
  const report = live(() => ({ id: item.id }), api.reports.whole);
</script>

<WorkspaceLayout {item}>
  {#snippet actions()}<ReportActions {item} />{/snippet}
  <Paper>
    <LiveView of={report}>
      {#snippet children({ subtitle, parts })}<p class="muted">{subtitle}</p>
        <BlockList blocks={parts.flatMap(({ blocks }) => blocks)} />{/snippet}
    </LiveView>
  </Paper>
  {#snippet panel()}
    <h2>A frozen copy</h2>
    <p class="muted">
      It shows the report as it was on {timeInWords(item.spec.frozenAt)}, whatever has happened to the data, the model
      and the scenarios since.
    </p>
  {/snippet}
</WorkspaceLayout>
