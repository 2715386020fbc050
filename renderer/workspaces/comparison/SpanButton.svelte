<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import Popover from '../../controls/Popover.svelte';
  import type { Periods } from './question.svelte';
  import SpanFields from './SpanFields.svelte';

  let { display = $bindable(), periods }: { display: Display; periods: Periods } = $props();
  const [start, end] = $derived([display.start ?? periods.start, display.end ?? periods.end]);

  /** An end that is the solve's own follows it when that changes. */
  function choose(from: string, to: string): void {
    display.start = from === periods.start ? undefined : from;
    display.end = to === periods.end ? undefined : to;
  }
</script>

<Popover label="Periods shown" width={240}>
  {#snippet trigger()}<span class="figures">{start}–{end}</span>{/snippet}
  <SpanFields periods={periods.periods} {start} {end} onchange={choose} />
</Popover>
