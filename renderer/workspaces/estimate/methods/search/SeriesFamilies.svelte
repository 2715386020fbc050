<script lang="ts">
  import { indicatorTypes, type IndicatorType } from '../../../../../core/estimation/search/settings';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import { familyLabels } from './family-labels';

  /** The families that a single series can be searched for. They are reported in the order of the search. */
  let { indicators = $bindable() }: { indicators: IndicatorType[] } = $props();

  function tick(type: IndicatorType, on: boolean | undefined): void {
    indicators = indicatorTypes.filter((other) => (other === type ? on : indicators.includes(other)));
  }
</script>

{#each ['step', 'impulse', 'trend'] as const as type (type)}
  <Checkbox label={familyLabels[type]} bind:checked={() => indicators.includes(type), (on) => tick(type, on)} />
{/each}
