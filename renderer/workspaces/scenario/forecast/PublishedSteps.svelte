<script lang="ts">
  import { stepInWords } from '../../../../core/scenario/steps/list';
  import type { Scenario } from '../../../engine/scenarios';
  import { describerOf } from '../../../variables/describe';
  import { judgementsIn } from './round-steps';

  const { item }: { item: Scenario } = $props();
  const describe = describerOf(() => item.spec.model);
</script>

<p>It is locked with its model and data, and is never solved again.</p>
{#each item.spec.steps as step, place (place)}
  {@const notes = judgementsIn([step]).filter(({ note, off }) => note && !off)}
  <p class="small muted">{stepInWords(step, describe)}.</p>
  {#each notes as { variable, period, note }, at (at)}<p class="small">
      {describe(variable)}, {period}: {note}
    </p>{/each}
{/each}
