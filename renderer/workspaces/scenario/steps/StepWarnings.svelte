<script lang="ts">
  import type { StepWarning } from '../../../../core/scenario/solve-scenario';
  import Button from '../../../controls/Button.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import Warnings from '../../../controls/Warnings.svelte';

  /** `replace` puts a remedy's steps in the place of the one warned of. */
  const { warnings, replace }: { warnings: StepWarning[]; replace(steps: object[]): void } = $props();
  const mendable = $derived(warnings.filter(({ remedies }) => remedies).slice(0, 2));
</script>

{#each mendable as { message, remedies = [] }, place (place)}
  <Notice tone="warning">
    <p>{message}</p>
    <div class="row wrap remedies">
      {#each remedies as { label, steps } (label)}<Button onclick={() => replace(steps)}>{label}</Button>{/each}
    </div>
  </Notice>
{/each}
<Warnings warnings={warnings.filter((warning) => !mendable.includes(warning)).map(({ message }) => message)} />

<style>
  .remedies {
    margin-top: var(--space-2);
  }
</style>
