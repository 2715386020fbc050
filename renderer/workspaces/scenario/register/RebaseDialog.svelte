<script lang="ts">
  import { counted } from '../../../../core/common/words';
  import Dialog from '../../../controls/Dialog.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api, type Answer } from '../../../engine/api';
  import { lineageOf, scenariosOf, type Scenario } from '../../../engine/scenarios';
  import type { Closable } from '../../../services/dialogs.svelte';

  const { scenarios, close }: Closable<Answer<typeof api.scenarios.rebase>> & { scenarios: Scenario[] } = $props();
  const ids = $derived(new Set(scenarios.map(({ id }) => id)));
  // One whose parent moves too stays on that parent.
  const moved = $derived(scenarios.filter((one) => lineageOf(one).every(({ id }) => id === one.id || !ids.has(id))));
  const options = $derived(
    scenariosOf(scenarios[0].spec.model)
      .filter((one) => !one.archived && lineageOf(one).every(({ id }) => !ids.has(id)))
      .map(({ id, name }) => ({ value: id, label: name })),
  );
  let parent = $state<number>();

  async function rebase(): Promise<void> {
    if (parent !== undefined) close(await api.scenarios.rebase({ ids: moved.map(({ id }) => id), parent }));
  }
</script>

<Dialog
  title="Rebase {counted(scenarios.length, 'scenario')}"
  size="small"
  {close}
  onsubmit={rebase}
  action="Rebase"
  disabled={parent === undefined}
>
  <SelectField
    label="Base them on"
    hint="They keep their steps and are solved again. The earlier results stay."
    {options}
    bind:value={parent}
  />
</Dialog>
