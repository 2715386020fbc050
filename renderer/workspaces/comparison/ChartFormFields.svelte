<script lang="ts" generics="Chart extends Pick<Display['chart'], 'form' | 'panels' | 'columns' | 'sharedAxis'>">
  import type { Display } from '../../../core/scenario/display';
  import type { Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';

  let { chart = $bindable() }: { chart: Chart } = $props();

  const formOptions: Option<Chart['form']>[] = [
    { value: 'line', label: 'Lines' },
    { value: 'bar', label: 'Bars' },
    { value: 'area', label: 'Areas' },
    { value: 'beside', label: 'Beside baseline' },
    { value: 'heat', label: 'Heat map' },
    { value: 'box', label: 'Boxes' },
    { value: 'violin', label: 'Violins' },
  ];
  const panelOptions = [
    { value: 'variable', label: 'Variable' },
    { value: 'scenario', label: 'Scenario' },
  ] as const;

  /** A scenario's panel of named rows or boxes needs the whole width, and is read against the next on one scale. */
  function arrange(changes: Partial<Display['chart']>): void {
    const isWide = (): boolean => chart.panels === 'scenario' && ['heat', 'box', 'violin'].includes(chart.form);
    const wasWide = isWide();
    Object.assign(chart, changes);
    if (isWide() !== wasWide) Object.assign(chart, { columns: wasWide ? 2 : 1, sharedAxis: !wasWide });
  }
</script>

<div class="pair">
  <SelectField label="Form" options={formOptions} bind:value={() => chart.form, (form) => arrange({ form })} />
  <SelectField
    label="A panel for each"
    options={panelOptions}
    disabled={chart.form === 'beside'}
    bind:value={() => chart.panels, (panels) => arrange({ panels })}
  />
</div>
