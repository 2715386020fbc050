<script lang="ts">
  import { counted } from '../../../../../core/common/words';
  import type { FactorDimensionJob } from '../../../../../core/estimation/factor-dimension/job';
  import type { FactorDimensionResult } from '../../../../../core/estimation/factor-dimension/result';
  import { commonestChoice } from '../../../../../core/estimation/factor-model/scree';
  import { plainTerm } from '../../../../../core/estimation/formula/term-names';
  import Button from '../../../../controls/Button.svelte';
  import Notice from '../../../../controls/Notice.svelte';
  import { api } from '../../../../engine/api';
  import { showItem } from '../../../../services/place.svelte';
  import type { MethodProps } from '../../method';

  let { job = $bindable(), result }: MethodProps<FactorDimensionJob, FactorDimensionResult> = $props();
  const factors = $derived(job.display.factors ?? commonestChoice(result?.dimensions ?? {}));

  async function regress(): Promise<void> {
    const { data, index, filter, variable } = $state.snapshot(job);
    const next = {
      kind: 'factor-panel',
      data,
      index,
      filter,
      formula: `${variable} ~ 1`,
      factors,
      compareCriteria: true,
    };
    showItem(
      await api.estimates.create({ name: `${plainTerm(variable)} with ${counted(factors, 'factor')}`, job: next }),
    );
  }
</script>

<Notice>
  {job.display.factors === undefined ? 'The most common choice is' : 'You have set'}
  {counted(factors, 'factor')}. Click a bar or a criterion to set another number.
  {#snippet action()}<Button onclick={regress}>Use in a regression</Button>{/snippet}
</Notice>
