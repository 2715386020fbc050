<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { capitalised } from '../../../../core/common/words';
  import { ruleInWords } from '../../../../core/scenario/steps/add-factors';
  import type { Step } from '../../../../core/scenario/steps/list';
  import BlockView from '../../../blocks/BlockView.svelte';
  import Button from '../../../controls/Button.svelte';
  import Empty from '../../../controls/Empty.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import type { Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { liveRequest, type Compared } from '../../comparison/answers.svelte';
  import { askForNewData } from './new-data';
  import { ruleFor, stepsOfKind, withRule, type Rule } from './round-steps';

  let { steps = $bindable(), item, compared }: { steps: Step[]; item: Scenario; compared: Compared } = $props();
  let chosen = $state<string>();
  let group = $state('');
  const hasOutturns = $derived(stepsOfKind(steps, 'observe').length > 0);
  const request = $derived({ type: 'misses' as const, variable: chosen });
  const shown = liveRequest(
    () => (hasOutturns ? compared : undefined),
    () => request,
  );
  const remakeOf = ({ id }: { id: string }) => ({
    type: 'question' as const,
    cast: { against: compared.against, scenarios: compared.scenarios },
    request,
    block: id,
  });
  const found = $derived(shown.value?.answers.misses);
  const missed = $derived((found?.misses ?? []).flatMap(({ name, equation }) => (equation ? name : [])).sort());

  const rules: Rule[] = [
    { rule: 'decay', rate: 0.5 },
    { rule: 'decay', rate: 0.15 },
    { rule: 'hold' },
    { rule: 'mean', n: 4 },
    { rule: 'zero' },
  ];
  const keyOf = (rule?: Rule): string => (rule ? ruleInWords(rule) : '');

  function choose(pattern: string, key: string, isForMany: boolean): void {
    steps = withRule(
      steps,
      pattern,
      rules.find((rule) => keyOf(rule) === key),
      isForMany,
    );
  }
</script>

{#snippet ruleField(label: string, pattern: string, otherwise: string, isForMany: boolean)}
  {@const current = keyOf(ruleFor(steps, pattern))}
  <SelectField
    {label}
    options={[
      { value: '', label: otherwise },
      ...rules.map((rule) => ({ value: keyOf(rule), label: capitalised(keyOf(rule)) })),
    ]}
    placeholder={capitalised(current)}
    bind:value={() => current, (key) => choose(pattern, key, isForMany)}
  />
{/snippet}

{#if hasOutturns}
  <LiveView of={shown}>
    {#snippet children({ blocks: [table, chart] })}
      {#if !item.locked && missed.length > 0}
        <div class="rules" role="group" aria-label="How add factors carry on">
          {@render ruleField(
            group ? 'Later add factors of these' : 'Later add factors of all that missed',
            group || missed.join(' '),
            `As in ${app.item(compared.against.id)?.name}`,
            !group,
          )}
          <VariablePicker
            model={item.spec.model}
            label="Or choose a group"
            placeholder="All that missed"
            only="endogenous"
            multiple
            value={group}
            onchange={(pattern) => (group = pattern)}
          />
        </div>
      {/if}
      <BlockView
        block={table}
        remake={remakeOf(table)}
        room={300}
        onpick={({ key }) => key && missed.includes(key) && (chosen = key)}
      />
      {#if chart && found?.addFactor}
        <BlockView block={chart} remake={remakeOf(chart)} />
        {#if !item.locked}
          <div class="rules">
            {@render ruleField('Later add factors of this one', found.addFactor.name, 'As for the others', false)}
          </div>
        {/if}
      {/if}
    {/snippet}
  </LiveView>
{:else if item.locked}
  <Empty title="No outturns" text="This forecast was published without new data." />
{:else}
  <Empty
    icon={FileUp}
    title="No new data yet"
    text="Drop a file of outturns here. Its series may end in different periods."
  >
    <Button variant="primary" onclick={() => askForNewData(item)}>Choose a file…</Button>
  </Empty>
{/if}

<style>
  .rules {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 280px));
    gap: var(--space-3);
    margin-bottom: var(--space-3);
  }
</style>
