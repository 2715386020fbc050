<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { Outline } from '../../../core/data/outline';
  import type { StepOf } from '../../../core/data/steps/step';
  import Button from '../../controls/Button.svelte';
  import { itemOptions } from '../../controls/options';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { importUnseen } from './importing';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';
  import { firstColumns } from './words';

  const { item, outline, close }: StepProps = $props();
  const others = $derived(app.itemsOf('data').filter(({ id, inputs }) => id !== item.id && !inputs.includes(item.id)));
  let otherId = $state(untrack(() => others.at(-1)?.id));
  let keep = $state<StepOf<'join'>['keep']>('these');
  const other = live(
    () => otherId,
    async (id) => ({ id, ...(await api.data.outline({ id })) }),
  );

  const namesOf = ({ columns }: Outline): string[] => columns.map(({ name }) => name);

  /** Units with units and time with time, or else the columns that both have. */
  function likelyKeys(theirs: Outline): [string, string][] {
    const byRole = (['unit', 'time'] as const).flatMap((role): [string, string][] => {
      const own = outline.structure[role];
      const match = theirs.structure[role] ?? namesOf(theirs).find((name) => name.toLowerCase() === own?.toLowerCase());
      return own && match ? [[own, match]] : [];
    });
    const shared = namesOf(outline).find((name) => namesOf(theirs).includes(name));
    return byRole.length > 0 ? byRole : [[shared ?? namesOf(outline)[0], shared ?? namesOf(theirs)[0]]];
  }

  let on = $derived(other.value ? likelyKeys(other.value) : []);
  const step = $derived(other.value && { type: 'join' as const, with: other.value.id, on, keep });

  async function importOther(): Promise<void> {
    otherId = (await importUnseen()) ?? otherId;
  }
</script>

<StepDialog
  {item}
  {step}
  {close}
  title="Join another data set"
  action="Join"
  suffix="joined"
  prompt="Import the data whose columns you want to add."
>
  {#if others.length > 0}
    <SelectField label="Add the columns of" options={itemOptions(others)} bind:value={otherId} />
  {/if}
  <Button variant={others.length > 0 ? 'quiet' : undefined} onclick={importOther}>Import another file…</Button>
  {#if other.value}
    {@const theirNames = namesOf(other.value)}
    <h3>Match rows where</h3>
    {#each on as [own, theirs], index (index)}
      <div class="row">
        <div class="grow">
          <SelectField
            label="Column {index + 1} here"
            hideLabel
            options={firstColumns(namesOf(outline), own)}
            bind:value={() => own, (next) => (on = on.with(index, [next, theirs]))}
          />
        </div>
        =
        <div class="grow">
          <SelectField
            label="Column {index + 1} there"
            hideLabel
            options={firstColumns(theirNames, theirs)}
            bind:value={() => theirs, (next) => (on = on.with(index, [own, next]))}
          />
        </div>
        <RemoveButton
          label="Do not match on {own}"
          disabled={on.length === 1}
          onclick={() => (on = on.toSpliced(index, 1))}
        />
      </div>
    {/each}
    <Button variant="quiet" icon={Plus} onclick={() => (on = [...on, [namesOf(outline)[0], theirNames[0]]])}>
      Match on a further column
    </Button>
    <SelectField
      label="Keep"
      options={[
        { value: 'these', label: 'All the rows here', hint: 'A row without a match gets empty cells.' },
        { value: 'shared', label: 'Only the rows that match' },
        { value: 'all', label: 'All the rows of both' },
      ]}
      bind:value={keep}
    />
  {/if}
</StepDialog>
