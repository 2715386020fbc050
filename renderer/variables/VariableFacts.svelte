<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import PinOff from '@lucide/svelte/icons/pin-off';
  import { isAmount, kindInWords } from '../../core/data/variable-kinds';
  import type { StatedFacts } from '../../core/model/facts/stated';
  import Button from '../controls/Button.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { api } from '../engine/api';
  import { attempt } from '../services/messages.svelte';
  import { catalogueOf } from './catalogue.svelte';
  import { kindOptions } from './kinds';
  import VariablePicker from './VariablePicker.svelte';

  const { model, name }: { model: number; name: string } = $props();
  const catalogue = catalogueOf(() => model);
  const facts = $derived(catalogue.value?.variables.find((entry) => entry.name === name));
  const pinned = $derived(!!catalogue.value?.pinned.includes(name));
  const state = (stated: NonNullable<StatedFacts['variables']>[string]) =>
    attempt(() => api.models.state({ id: model, variables: { [name]: stated } }));
</script>

{#if facts && facts.role !== 'companion'}
  <section class="tight-stack" aria-label="What it is">
    <div class="row wrap">
      <div class="kind">
        <SelectField label="Kind" options={kindOptions} bind:value={() => facts.kind, (kind) => state({ kind })} />
      </div>
      <div class="field">
        <TextField label="Unit" placeholder="Not known" value={facts.unit} onchange={(unit) => state({ unit })} />
      </div>
      {#if isAmount(facts.kind)}
        <div class="field">
          <VariablePicker
            {model}
            label="As a share of"
            placeholder="No GDP"
            value={facts.of ?? ''}
            onchange={(of) => state({ of })}
          />
        </div>
      {/if}
      <Button icon={pinned ? PinOff : Pin} onclick={() => api.models.pin({ id: model, name, pinned: !pinned })}>
        {pinned ? 'Unpin' : 'Pin'}
      </Button>
    </div>
    <p class="small muted">
      {kindInWords[facts.kind].hint}
      {#if facts.guessed}
        This is a guess. <button type="button" class="link" onclick={() => state({ kind: facts.kind })}>
          Confirm it
        </button>
      {/if}
    </p>
  </section>
{/if}

<style>
  .row {
    align-items: end;
  }
  .kind {
    width: 110px;
  }
  .field {
    flex: 1 1 140px;
    min-width: 0;
    max-width: 280px;
  }
</style>
