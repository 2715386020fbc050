<script lang="ts">
  import type { Outline } from '../../../core/data/outline';
  import type { ChosenRoles } from '../../../core/data/structure';
  import SelectField from '../../controls/SelectField.svelte';
  import { firstColumns } from './words';

  const { outline, onchange }: { outline: Outline; onchange(roles: ChosenRoles): unknown } = $props();
  const { time = null, unit = null } = $derived(outline.structure);
  const names = $derived(outline.columns.map(({ name }) => name));
  const none = { value: null, label: 'None' };
</script>

<div class="pair">
  <SelectField
    label="Time"
    options={[none, ...firstColumns(names, time)]}
    bind:value={() => time, (time) => onchange({ time })}
  />
  <SelectField
    label="Units of a panel"
    options={[
      none,
      ...firstColumns(
        names.filter((name) => name !== time),
        unit,
      ),
    ]}
    disabled={time === null}
    bind:value={() => unit, (unit) => onchange({ unit })}
  />
</div>
