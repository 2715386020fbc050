<script lang="ts">
  import type { Condition } from '../../../core/data/filter';
  import FilterEditor from '../../controls/FilterEditor.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';

  const { item, outline, close }: StepProps = $props();
  let filter = $state<Condition[]>([]);

  const hasLevels = (name: string): boolean =>
    name === outline.structure.unit ||
    outline.columns.some((column) => column.name === name && column.type !== 'number');
  const levels = live(
    () => filter.map(({ column }) => column).filter(hasLevels),
    async (names) =>
      new Map(
        await Promise.all(
          names.map(async (column) => [column, await api.data.levels({ id: item.id, column })] as const),
        ),
      ),
  );
  const columns = $derived(outline.columns.map((column) => ({ ...column, levels: levels.value?.get(column.name) })));
  const conditions = $derived(
    filter.filter(({ column, ...tests }) => column && Object.values(tests).some((test) => test !== undefined)),
  );
</script>

<StepDialog
  {item}
  {close}
  step={conditions.length > 0 ? { type: 'filter', conditions } : undefined}
  title="Filter the rows"
  action="Filter"
  suffix="filtered"
  prompt="Choose a column, and the values or the range to keep. The other rows come back if you remove the step."
>
  <FilterEditor {columns} bind:filter />
</StepDialog>
