<script lang="ts">
  import { innerHeight } from 'svelte/reactivity/window';
  import type { ChartBlock } from '../../../../core/blocks/blocks';
  import { counted } from '../../../../core/common/words';
  import BlockView from '../../../blocks/BlockView.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { colourOf } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { showItem } from '../../../services/place.svelte';
  import type { Effects, Row } from './rows';
  import { shown } from './shown.svelte';

  const { rows, effects, year }: { rows: Row[]; effects: Effects; year: number } = $props();
  const options = $derived(effects.variables.map(({ label }, value) => ({ value, label })));
  const [across, up] = $derived([shown.across, shown.up].map((i) => Math.min(i, options.length - 1)));

  const block = $derived.by((): ChartBlock => {
    const points = rows.flatMap(({ item, against, effects }) => {
      const [x, y] = [effects?.[across][year], effects?.[up][year]];
      return typeof x === 'number' && typeof y === 'number' ? [{ item, against, x, y }] : [];
    });
    const [xLabel, yLabel] = [across, up].map((i) =>
      [effects.variables[i].label, effects.variables[i].unit].filter(Boolean).join(', '),
    );
    const bases = [...new Set(points.map(({ against }) => app.item(against)?.name))];
    const behind = points.filter(({ item }) => item.state !== 'current').length;
    const panel = {
      x: points.map(({ x }) => x),
      y: points.map(({ y }) => y),
      labels: points.map(({ item }) => item.name),
      keys: points.map(({ item }) => String(item.id)),
      colours: points.map(({ item }) => colourOf(item)),
    };
    return {
      type: 'chart',
      id: 'trade-off',
      title: 'The trade-off between two effects',
      subtitle: `Effects in ${effects.years[year]} · ${bases.length === 1 ? `Against ${bases[0]}` : 'Each against what it is based on'}`,
      foot:
        behind > 0 ? `${counted(behind, 'point is', 'points are')} from a result that is not up to date.` : undefined,
      columns: 1,
      size: 'large',
      panels: [{ form: 'scatter', xLabel, yLabel, zeroLines: true, ...panel }],
    };
  });
</script>

<div class="pair axes">
  <SelectField label="Across" {options} bind:value={() => across, (i) => (shown.across = i)} />
  <SelectField label="Up" {options} bind:value={() => up, (i) => (shown.up = i)} />
</div>
<BlockView {block} room={(innerHeight.current ?? 720) - 220} onpick={({ key }) => key && showItem(Number(key))} />

<style>
  .axes {
    max-width: 640px;
    margin-bottom: var(--space-3);
  }
</style>
