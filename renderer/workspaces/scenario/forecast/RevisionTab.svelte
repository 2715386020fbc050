<script lang="ts">
  import { capitalised } from '../../../../core/common/words';
  import { parts, type Part } from '../../../../core/scenario/questions/revision/stages';
  import { publishedOf } from '../../../../core/scenario/rounds';
  import BlockView from '../../../blocks/BlockView.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Segmented from '../../../controls/Segmented.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { scenariosOf, type Scenario } from '../../../engine/scenarios';
  import { matchesOf } from '../../../variables/catalogue.svelte';
  import { describerOf } from '../../../variables/describe';
  import { liveRequest, type Compared } from '../../comparison/answers.svelte';

  interface Props {
    item: Scenario;
    compared: Compared;
    variables: string;
    /** The periods that the sheet shows. */
    end?: string;
  }

  const { item, compared, variables, end }: Props = $props();
  let view = $state<'revision' | 'record'>('revision');
  let one = $state('');
  let open = $state<Part>();

  const describe = describerOf(() => item.spec.model);
  const names = matchesOf(
    () => item.spec.model,
    () => variables,
  );
  const hasEarlier = $derived(compared.scenarios.length > 0);
  const others = $derived(publishedOf(scenariosOf(item.spec.model)).filter(({ id }) => id !== item.id));
  // What happened is as the latest forecast knows it.
  const latest = $derived(
    item.locked && (others.at(-1)?.spec.published?.number ?? 0) > (item.spec.published?.number ?? 0)
      ? (others.at(-1) ?? item)
      : item,
  );
  const record = $derived({
    ...compared,
    against: { id: latest.id },
    scenarios: publishedOf(scenariosOf(item.spec.model)).flatMap(({ id }) => (id === latest.id ? [] : { id })),
  });

  const asked = $derived(view === 'record' ? record : compared);
  const request = $derived(
    view === 'record'
      ? { type: 'trackRecord' as const, variables: one || variables }
      : { type: 'revision' as const, variables: one || variables, open, end },
  );
  const shown = liveRequest(
    () => (view === 'record' || hasEarlier ? asked : undefined),
    () => request,
  );
  /** The part of a report that asks the same, and so follows the forecast. */
  const remake = $derived({
    type: 'question' as const,
    cast: { against: asked.against, scenarios: asked.scenarios },
    request,
  });

  function pick({ key = '', panel }: { key?: string; panel?: number }): void {
    const part = parts.find((known) => known === key);
    const chart = shown.value?.blocks[0];
    const variable = panel !== undefined && chart?.type === 'chart' ? chart.panels[panel].key : undefined;
    if (part) open = open === part && panel === undefined ? undefined : part;
    if (variable) one = variable;
  }
</script>

<div class="row wrap choices">
  <Segmented
    label="Show"
    options={[
      { value: 'revision', label: 'The revision' },
      { value: 'record', label: 'Track record' },
    ]}
    bind:value={view}
  />
  <SelectField
    label="Variable"
    hideLabel
    options={[
      { value: '', label: 'All the variables' },
      ...(names.value ?? []).map((value) => ({ value, label: describe(value) })),
    ]}
    bind:value={one}
  />
  {#if view === 'revision'}
    <SelectField
      label="Part opened"
      hideLabel
      options={[
        { value: undefined, label: 'The four parts' },
        ...parts.map((value) => ({ value, label: `${capitalised(value)}, by variable` })),
      ]}
      bind:value={open}
    />
  {/if}
</div>
<LiveView of={shown}>
  {#snippet children({ blocks })}<div class="stack">
      {#each blocks as block (block.id)}<BlockView
          {block}
          remake={{ ...remake, block: block.id }}
          onpick={pick}
        />{/each}
    </div>{/snippet}
  {#snippet empty()}<Empty
      title="No earlier forecast"
      text="The next round will be explained against this one."
    />{/snippet}
</LiveView>

<style>
  .choices {
    margin-bottom: var(--space-3);
  }

  .choices > :global(:has(select)) {
    flex: 1 1 150px;
    min-width: 0;
    max-width: 280px;
  }
</style>
