<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Trait } from '../../../../core/model/views/catalogue';
  import Button from '../../../controls/Button.svelte';
  import type { Option } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariableList from '../VariableList.svelte';

  interface Props {
    model: number;
    variable?: string;
    onpick(name: string): void;
    onadd(): void;
  }

  const { model, variable, onpick, onadd }: Props = $props();
  let only = $state<Trait>();
  const lists: Option<Trait | undefined>[] = [
    { value: undefined, label: 'All variables' },
    { value: 'endogenous', label: 'With an equation' },
    { value: 'exogenous', label: 'Exogenous' },
    { value: 'fixable', label: 'Fixable' },
    { value: 'fixed', label: 'Fixed in the data' },
    { value: 'damped', label: 'Damped' },
    { value: 'lacking', label: 'Without data' },
  ];
</script>

<div class="room">
  <VariableList {model} {only} chosen={variable ? [variable] : []} {onpick}>
    {#snippet filters()}<SelectField label="List" hideLabel options={lists} bind:value={only} />{/snippet}
    {#snippet actions()}<Button icon={Plus} onclick={onadd}>New equation</Button>{/snippet}
  </VariableList>
</div>

<style>
  .room {
    flex: none;
    height: max(280px, calc(100vh - 200px));
  }
</style>
