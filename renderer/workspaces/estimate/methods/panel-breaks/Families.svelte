<script lang="ts">
  import type { Snippet } from 'svelte';
  import { hasPeriodEffects } from '../../../../../core/estimation/formula/effect-names';
  import type { Outline } from '../../../../../core/estimation/outline';
  import type { PanelBreaksJob } from '../../../../../core/estimation/panel-breaks/job';
  import type { BreakType } from '../../../../../core/estimation/search/records';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import { familyLabels } from '../search/family-labels';
  import SubsetOptions from './SubsetOptions.svelte';

  interface Props {
    job: PanelBreaksJob;
    outline: Outline;
    terms: string[];
    /** Stands between the usual choices and those that are folded away. */
    children: Snippet;
  }

  let { job = $bindable(), outline, terms, children }: Props = $props();

  type Family = Exclude<BreakType, 'user'>;

  const limitable = ['step', 'trend', 'slope', 'commonSlope'] as const;

  const numberColumns = $derived(outline.columns.filter(({ type }) => type === 'number').map(({ name }) => name));
  const chosen = $derived(limitable.filter((type) => job.indicators[type]));
  const isLimited = (type: (typeof limitable)[number]): boolean =>
    Object.values(job.indicators[type] ?? {}).some(Boolean);

  let commonOpen = $state(
    (['commonStep', 'commonImpulse', 'commonSlope', 'user'] as const).some((type) => job.indicators[type]),
  );
</script>

{#snippet tick(type: Family)}
  {@const on = job.indicators[type] !== undefined}
  {@const absorbed = hasPeriodEffects(job.effects) && (type === 'commonStep' || type === 'commonImpulse')}
  <Checkbox
    label={familyLabels[type]}
    hint={absorbed ? 'Only without period effects, which absorb them.' : undefined}
    disabled={absorbed && !on}
    bind:checked={() => on, (next) => (job.indicators[type] = next ? {} : undefined)}
  />
{/snippet}

<fieldset class="tight-stack">
  <legend>Look in each unit for</legend>
  {@render tick('step')}
  {@render tick('impulse')}
  {@render tick('trend')}
  {@render tick('slope')}
</fieldset>

{@render children()}

<Disclosure title="Common breaks, and your own" bind:open={commonOpen}>
  {@render tick('commonStep')}
  {@render tick('commonImpulse')}
  {@render tick('commonSlope')}
  <ManyPicker
    label={familyLabels.user}
    placeholder="None"
    hint="Columns of the data, such as policy dummies, that stay only if they matter."
    options={numberColumns}
    bind:value={
      () => job.indicators.user?.columns, (columns) => (job.indicators.user = columns?.length ? { columns } : undefined)
    }
  />
</Disclosure>

{#if chosen.length > 0}
  <Disclosure title={chosen.some(isLimited) ? 'Where to look: limited' : 'Where to look: everywhere'}>
    {#each chosen as type (type)}
      <fieldset class="tight-stack">
        <legend>{familyLabels[type]}</legend>
        <SubsetOptions
          bind:subset={() => job.indicators[type] ?? {}, (next) => (job.indicators[type] = next)}
          units={type === 'commonSlope' ? undefined : outline.units}
          periods={outline.periods.slice(1)}
          variables={type === 'slope' || type === 'commonSlope' ? terms : undefined}
        />
      </fieldset>
    {/each}
  </Disclosure>
{/if}

<style>
  fieldset {
    gap: var(--space-2);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-2);
    padding: 0;
    font-weight: 600;
  }
</style>
