<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Trait } from '../../../../core/model/views/catalogue';
  import Button from '../../../controls/Button.svelte';
  import type { Option } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { signatureOf, type Subject } from '../../../variables/open-card';
  import VariableList from '../../../variables/VariableList.svelte';

  interface Props extends Subject {
    variable?: string;
    onpick(name: string): void;
    onadd(): void;
  }

  const { model, scenario, variable, onpick, onadd }: Props = $props();
  let list = $state<Trait | 'fixed'>();
  const fixed = live(
    () => (list === 'fixed' ? { id: model, scenario, signature: signatureOf({ model, scenario }) } : undefined),
    api.inspector.fixed,
  );
  const lists: Option<typeof list>[] = [
    { value: undefined, label: 'All variables' },
    { value: 'endogenous', label: 'With an equation' },
    { value: 'exogenous', label: 'Exogenous' },
    { value: 'fixable', label: 'Fixable' },
    { value: 'fixed', label: 'Fixed' },
    { value: 'damped', label: 'Damped' },
    { value: 'lacking', label: 'Without data' },
  ];
</script>

<div class="room">
  <VariableList
    {model}
    only={list === 'fixed' ? 'fixable' : list}
    among={list === 'fixed' ? (fixed.value ?? []) : undefined}
    chosen={variable ? [variable] : []}
    {onpick}
  >
    {#snippet filters()}<SelectField label="List" hideLabel options={lists} bind:value={list} />{/snippet}
    {#snippet actions()}<Button icon={Plus} onclick={onadd}>New equation</Button>{/snippet}
  </VariableList>
</div>

<style>
  .room {
    flex: 1 0 280px;
    min-height: 0;
    /* The list inside takes this height, and does not give it. */
    contain: size;
  }
</style>
