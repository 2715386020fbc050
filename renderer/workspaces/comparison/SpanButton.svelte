<script lang="ts">
  import type { Display } from '../../../core/scenario/display';
  import Popover from '../../controls/Popover.svelte';
  import SpanFields from '../../controls/SpanFields.svelte';
  import type { Periods } from './periods.svelte';

  /** `shown` is the span that the tab chose, where the display leaves it open. */
  let { display = $bindable(), periods, shown }: { display: Display; periods: Periods; shown?: string[] } = $props();
  const [start, end] = $derived([
    display.start ?? shown?.[0] ?? periods.start,
    display.end ?? shown?.[1] ?? periods.end,
  ]);

  /** An end that is set back to the solve's own follows it when that changes. */
  function choose(from: string, to: string): void {
    const follows = to === periods.end && display.end !== undefined && display.table.layout === undefined;
    const changes = { ...(from !== start && { start: from }), ...(to !== end && { end: follows ? undefined : to }) };
    Object.assign(display, changes);
  }
</script>

<Popover label="Periods shown: {start}–{end}" width={240}>
  {#snippet trigger()}<span class="figures">{start}–{end}</span>{/snippet}
  <SpanFields periods={periods.periods} {start} {end} onchange={choose} />
</Popover>
