<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { ColumnOutline } from '../../../core/data/outline';
  import type { Step } from '../../../core/data/steps/step';
  import Button from '../../controls/Button.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { api } from '../../engine/api';
  import { attempt } from '../../shell/messages.svelte';
  import { typeNames } from './words';

  const { id, column }: { id: number; column: ColumnOutline } = $props();
  let name = $derived(column.name);
  let description = $derived(column.description ?? '');
  let unit = $derived(column.unit ?? '');

  // A field is left by the very click that moves to another column, so the one that was typed about is noted first.
  let typedAbout: { column: string; description: string; unit: string } | undefined;
  const note = () => (typedAbout = { column: column.name, description, unit });
  const add = (step: Step) => attempt(() => api.data.addStep({ id, step }));
  const describe = () => typedAbout && add({ type: 'describe', ...typedAbout });

  async function rename(to: string): Promise<void> {
    const isDone = typedAbout && to.trim() && (await add({ type: 'rename', column: typedAbout.column, to }));
    if (!isDone) name = column.name;
  }
</script>

<div class="row">
  <h2 class="ellipsis" title={column.name}>{column.name}</h2>
  <span class="badge">{typeNames[column.type]}</span>
  <span class="grow"></span>
  <Button
    variant="quiet"
    icon={Trash}
    label="Remove the column {column.name}"
    onclick={() => add({ type: 'remove', column: column.name })}
  />
</div>
<div class="pair">
  <TextField label="Name" bind:value={() => name, (next) => ((name = next ?? ''), note())} onchange={rename} />
  {#if column.type === 'number'}<TextField
      label="Unit"
      placeholder="EUR million, %…"
      bind:value={() => unit, (next) => ((unit = next ?? ''), note())}
      onchange={describe}
    />{/if}
</div>
<TextField
  label="Description"
  bind:value={() => description, (next) => ((description = next ?? ''), note())}
  onchange={describe}
/>
