<script lang="ts">
  import { listInWords } from '../../../../core/common/words';
  import type { CatalogueEntry } from '../../../../core/model/views/catalogue';
  import { throughWords, ways, type Through } from '../../../../core/scenario/steps/through';
  import SelectField from '../../../controls/SelectField.svelte';

  interface Props {
    through?: Through;
    /** The variables with an add factor that the step moves. */
    behavioural?: CatalogueEntry[];
    /** Those among which it shares the change of a total. */
    parts?: CatalogueEntry[];
  }

  let { through = $bindable(), behavioural = [], parts = [] }: Props = $props();
  const options = $derived(
    ways.map((value) => ({
      value,
      ...throughWords[value],
      disabled: value === 'fix' && behavioural.some(({ traits }) => !traits.includes('fixable')),
    })),
  );
</script>

{#if parts.length > 0}
  <p class="small muted">
    It is a total. The change is shared by size among {listInWords(
      parts.map(({ label }) => label),
      4,
    )}.
  </p>
{/if}
{#if behavioural.length > 0 || through}
  <SelectField
    label={parts.length > 0 ? 'How the parts move' : 'It has an equation of its own'}
    {options}
    placeholder="Choose how it moves…"
    bind:value={through}
  />
{/if}
