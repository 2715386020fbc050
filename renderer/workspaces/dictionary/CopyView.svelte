<script lang="ts">
  import type { ChartBlock } from '../../../core/blocks/blocks';
  import { listInWords } from '../../../core/common/words';
  import BlockView from '../../blocks/BlockView.svelte';
  import { dayInWords } from '../../shell/dates';
  import type { Copy } from './copy';

  const { copy }: { copy: Copy } = $props();
  const flagged = $derived(Object.entries(copy.flags));
  const meanings = $derived([...new Set(Object.values(copy.flags))]);
  const block: ChartBlock = $derived({
    type: 'chart',
    id: 'downloaded',
    title: copy.name,
    size: 'small',
    legend: false,
    foot: `Source: ${copy.source === 'edgar' ? 'EDGAR, Joint Research Centre of the European Commission' : 'Eurostat'}.`,
    panels: [
      {
        form: 'series',
        x: copy.periods,
        unit: copy.unit,
        series: [{ label: copy.name, values: copy.values, colour: 'accent' }],
      },
    ],
  });
</script>

<BlockView {block} bare />
<p class="muted small">
  {#if copy.fetchedAt}Downloaded on {dayInWords(copy.fetchedAt)}.{/if}
  {#if copy.updated}Revised by Eurostat on {dayInWords(copy.updated)}.{/if}
  {#each meanings as meaning (meaning)}
    <br />Flagged {meaning}: {listInWords(
      flagged.filter(([, flag]) => flag === meaning).map(([period]) => period),
      6,
    )}.
  {/each}
</p>
