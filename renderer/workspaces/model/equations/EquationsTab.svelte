<script lang="ts">
  import Sigma from '@lucide/svelte/icons/sigma';
  import { piecesOf } from '../../../../core/estimation/equation/freed';
  import Button from '../../../controls/Button.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { baselineOf } from '../../../engine/scenarios';
  import { attempt } from '../../../services/messages.svelte';
  import { notifyWithUndo } from '../../../shell/item-actions';
  import { describe } from '../../../variables/describe';
  import EquationShown from '../../../variables/EquationShown.svelte';
  import { signatureOf, type Subject } from '../../../variables/open-card';
  import VariableBadges from '../../../variables/VariableBadges.svelte';
  import VariableDetails from '../../../variables/VariableDetails.svelte';
  import EquationFit from '../../estimate/in-model/EquationFit.svelte';
  import { estimateAll, estimateInModel } from '../../estimate/in-model/open';
  import { askForValues } from '../data/dialogs';
  import EquationForm from './EquationForm.svelte';

  /** Without a variable, it offers to add an equation. */
  const { model, scenario, variable, onpick }: Subject & { variable?: string; onpick(name: string): void } = $props();
  let period = $state<string>();
  const card = live(
    () =>
      variable ? { id: model, variable, period, scenario, signature: signatureOf({ model, scenario }) } : undefined,
    api.inspector.card,
  );
  let description = $derived(card.value?.description);

  /** The whole numbers of an identity, such as 100, are no estimates. */
  const hasNumbers = (text: string, isBehavioural: boolean): boolean =>
    piecesOf(text).some(({ key, isWhole }) => key && (isBehavioural || !isWhole));

  async function save(text: string, keepBaseline: boolean) {
    const saved = await api.models.saveEquations({ id: model, text, keepBaseline });
    if (!saved.variables.includes(variable ?? '')) onpick(saved.variables[0]);
    return saved;
  }

  async function remove(name: string): Promise<void> {
    await api.models.deleteEquations({ id: model, pattern: name });
    notifyWithUndo(`The equation of ${name} is deleted.`);
  }
</script>

{#if variable}
  <LiveView of={card}>
    {#snippet children(shown)}
      {@const { name, equation } = shown}
      <div class="row wrap">
        <h2>{name}</h2>
        <VariableBadges card={shown} />
        <div class="description">
          <TextField
            label="Description"
            hideLabel
            placeholder="Describe it…"
            bind:value={description}
            onchange={(text) => text !== shown.description && attempt(() => describe(model, [[name, text]]))}
          />
        </div>
      </div>
      {#key name}
        <EquationForm
          {model}
          {save}
          part="equation {name}"
          label="Equation of {name}"
          stored={equation?.written ?? ''}
          placeholder="{name} is exogenous. To give it an equation, type {name} = …"
          keepsBaseline={baselineOf(model)?.revision && (!equation || shown.hasAddFactor)}
        >
          {#if equation && (equation.coefficients || hasNumbers(equation.written, shown.hasAddFactor))}
            <Button icon={Sigma} onclick={() => estimateInModel(model, name)}>Estimate…</Button>
            {#if equation.coefficients}<Button onclick={() => estimateAll(model)}>Estimate all…</Button>{/if}
          {/if}
          <Button onclick={() => askForValues(model, name)}>Set its data…</Button>
          {#if equation}<Button variant="danger" onclick={() => remove(name)}>Delete the equation</Button>{/if}
        </EquationForm>
      {/key}
      {#if shown.unsolved}<Notice tone="warning">{shown.unsolved}</Notice>{/if}
      {#if equation?.coefficients}
        <EquationShown {equation}><EquationFit {model} variable={name} /></EquationShown>
      {:else if equation}
        <EquationShown {equation} />
      {/if}
      <VariableDetails {model} card={shown} bind:period {onpick} />
    {/snippet}
  </LiveView>
{:else}
  <div class="stack">
    <h2>New equation</h2>
    <p class="muted">
      Write one equation a line, with its variable on the left. Start it with <code>&lt;STOC&gt;</code> to give it an add
      factor and let scenarios fix it.
    </p>
    <EquationForm
      {model}
      {save}
      autofocus
      part="new"
      label="New equation"
      stored=""
      placeholder="<STOC> DLOG(C) = 0.01 + 0.6*DLOG(Y)"
    />
  </div>
{/if}

<style>
  .description {
    flex: 1 1 220px;
  }
</style>
