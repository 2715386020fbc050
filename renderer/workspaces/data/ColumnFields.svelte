<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Step, StepOf } from '../../../core/data/steps/step';
  import { kindInWords, variableKinds } from '../../../core/data/variable-kinds';
  import Button from '../../controls/Button.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { attempt } from '../../services/messages.svelte';
  import type { Variable } from './variables';
  import { typeNames } from './words';

  interface Props {
    id: number;
    column: Pick<Variable, 'name' | 'type'> & Partial<Variable>;
    /** The column that names it, if it is a series of a long table. */
    series?: string;
  }

  const { id, column, series }: Props = $props();
  let name = $derived(column.name);
  let description = $derived(column.description ?? '');
  let unit = $derived(column.unit ?? '');
  const kinds = $derived([
    {
      value: '' as const,
      label: column.isGuessed && column.kind ? `${kindInWords[column.kind].label}, as guessed` : 'Guess it',
    },
    ...variableKinds.map((value) => ({ value, ...kindInWords[value] })),
  ]);

  // A field is left by the very click that moves to another column, so the one that was typed about is noted first.
  let typedAbout: { name: string; description: string; unit: string } | undefined;
  const note = () => (typedAbout = { name: column.name, description, unit });
  const add = (step: Step) => attempt(() => api.data.addStep({ id, step }));
  const restate = (facts: StepOf<'facts'>['variables'][number]) => add({ type: 'facts', variables: [facts], series });
  const describe = () => typedAbout && restate(typedAbout);

  async function rename(to: string): Promise<void> {
    const isDone = typedAbout && to.trim() && (await add({ type: 'rename', column: typedAbout.name, to }));
    if (!isDone) name = column.name;
  }
</script>

<div class="row">
  <h2 class="ellipsis" title={column.name}>{column.name}</h2>
  <span class="badge">{typeNames[column.type]}</span>
  <span class="grow"></span>
  {#if !series}<Button
      variant="quiet"
      icon={Trash}
      label="Remove the column {column.name}"
      onclick={() => add({ type: 'remove', column: column.name })}
    />{/if}
</div>
{#if !series}<TextField
    label="Name"
    bind:value={() => name, (next) => ((name = next ?? ''), note())}
    onchange={rename}
  />{/if}
<TextField
  label="Description"
  bind:value={() => description, (next) => ((description = next ?? ''), note())}
  onchange={describe}
/>
{#if column.type === 'number' && column.kind}
  <div class="pair">
    <TextField
      label="Unit"
      placeholder="million euros, %…"
      bind:value={() => unit, (next) => ((unit = next ?? ''), note())}
      onchange={describe}
    />
    <SelectField
      label="Kind"
      options={kinds}
      bind:value={() => (column.isGuessed ? '' : (column.kind ?? '')), (kind) => restate({ name: column.name, kind })}
    />
  </div>
{/if}
