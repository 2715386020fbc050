<script lang="ts">
  import { untrack } from 'svelte';
  import SpanFields from '../../controls/SpanFields.svelte';
  import { api } from '../../engine/api';
  import type { Scenario } from '../../engine/scenarios';
  import { draftOf } from '../../services/draft.svelte';
  import type { Periods } from '../comparison/periods.svelte';

  const { baseline, periods }: { baseline: Scenario; periods: Periods } = $props();
  const { id } = untrack(() => baseline);

  // They are the model's setting, offered here since this is where their effect is seen.
  const solved = draftOf(
    () => ({ start: periods.start, end: periods.end }),
    (window) => api.scenarios.solveFor({ id, ...window }),
  );
</script>

<h3>Periods solved</h3>
<SpanFields periods={periods.periods} {...solved.value} onchange={(start, end) => (solved.value = { start, end })} />
<p class="small muted">
  History ends before {periods.start}. From then on the figures are the model’s, here and in every scenario.
</p>
