<script lang="ts">
  import { untrack } from 'svelte';
  import type { Placement } from '../../../core/estimation/linking/link';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import ManyPicker from '../../controls/ManyPicker.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { itemOptions } from '../../controls/options';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../services/dialogs.svelte';
  import { notify } from '../../services/messages.svelte';
  import { showItem } from '../../services/place.svelte';
  import { modelMadeFrom } from './linking';

  const { id, close }: Closable & { id: number } = $props();
  const models = $derived(app.itemsOf('model').filter((other) => other.id !== modelMadeFrom(id)?.id));
  let model = $state(untrack(() => models.at(-1)?.id));
  let chosen = $state.raw<Placement>();

  const plan = live(() => (model ? { id, model, placement: chosen } : undefined), api.estimates.planPlacement);
  const placement = $derived(chosen ?? plan.value?.placement);
  const asNew = { value: '', label: 'A new variable' };
  const targets = $derived([
    asNew,
    ...(plan.value?.choices ?? []).map(({ name, description }) => ({ value: name, label: name, hint: description })),
  ]);

  function change(changes: Partial<Placement>): void {
    if (placement) chosen = { ...placement, ...changes };
  }

  function match(name: string, target: string): void {
    const pairs = Object.entries({ ...placement?.names, [name]: target });
    change({ names: Object.fromEntries(pairs.filter(([, other]) => other)) });
  }

  async function put(): Promise<void> {
    if (!model || !placement) return;
    const { warnings } = await api.estimates.putIntoModel({ id, model, placement });
    showItem(model);
    notify(warnings.join(' ') || 'The model now follows the estimate');
    close();
  }
</script>

<Dialog
  title="Put “{app.item(id)?.name}” into a model"
  size="large"
  {close}
  onsubmit={put}
  action="Put into the model"
  disabled={!placement || plan.pending || !!plan.error}
>
  {#if models.length === 0}
    <Notice>The project has no other model. Drop a model’s file on the window first.</Notice>
  {:else}
    <SelectField
      label="Model"
      options={itemOptions(models)}
      bind:value={() => model, (next) => ([model, chosen] = [next, undefined])}
    />
  {/if}
  <LiveView of={plan}>
    {#snippet children({ equations, variables, breaks })}
      {#if equations.length > 1}
        <ManyPicker
          label="Equations to take"
          options={equations.map(({ name, description }) => ({ value: name, label: description }))}
          bind:value={() => placement?.equations, (next) => change({ equations: next ?? [equations[0].name] })}
        />
      {/if}
      <div class="matches">
        <h3>In the estimate</h3>
        <h3>In the model</h3>
        <h3>What happens</h3>
        {#each variables as { name, description, explained, target, note, doubtful } (name)}
          <span class="row">
            <span class="ellipsis" title={description}>{description}</span>
            {#if explained}<span class="badge">explained</span>{/if}
          </span>
          <SearchPicker
            label="{description} in the model"
            options={targets}
            value={target}
            onpick={(next) => match(name, next)}
          />
          <span class={['small', doubtful ? 'doubtful' : 'muted']}>{note}</span>
        {/each}
      </div>
      {#if breaks}<p class="muted small">These are added as new series: {breaks}.</p>{/if}
      <Checkbox
        label="Keep the baseline as it is"
        hint="Add factors make the new equations hold on the baseline, so only the responses to shocks change."
        bind:checked={() => placement?.keepBaseline, (next) => change({ keepBaseline: !!next })}
      />
    {/snippet}
  </LiveView>
</Dialog>

<style>
  .matches {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 3fr) minmax(0, 4fr);
    align-items: center;
    gap: var(--space-2) var(--space-3);
  }

  .doubtful {
    color: var(--warning);
  }
</style>
