<script lang="ts">
  import { counted } from '../../../core/common/words';
  import type { Overview } from '../../../core/model/views/overview';
  import { api } from '../../engine/api';
  import VariablePicker from '../../variables/VariablePicker.svelte';
  import PairsEditor from './PairsEditor.svelte';

  const { model, overview }: { model: number; overview: Overview } = $props();
  const groups = $derived(overview.groups.map(({ name, pattern }): [string, string] => [name, pattern]));
</script>

<section class="tight-stack">
  <h2>Groups</h2>
  <p class="muted">
    A group stands for its variables wherever variables are chosen. List names, with <code>*</code> for any letters, or pick
    them. Charts start from the group Pinned, which is guessed until you pin a variable on its card.
  </p>
  <PairsEditor
    pairs={groups}
    noun="group"
    textLabel="Pattern"
    fresh={groups.length > 0 ? 'Group' : 'Pinned'}
    save={(groups) => api.models.configure({ id: model, groups })}
  >
    {#snippet beside(i, set)}
      {@const { name, pattern, size } = overview.groups[i] ?? { name: '', pattern: '', size: 0 }}
      <div class="picker">
        <VariablePicker
          {model}
          label="Variables of {name}"
          hideLabel
          multiple
          value={pattern}
          caption={typeof size === 'number' ? counted(size, 'variable') : 'None'}
          error={typeof size === 'string' ? size : undefined}
          onchange={set}
        />
      </div>
    {/snippet}
  </PairsEditor>
</section>
<section class="tight-stack">
  <h2>Substitutions</h2>
  <p class="muted">
    A key in braces, such as <code>{'{cty}'}</code>, is replaced in patterns, titles and text, so that one group or
    report serves several models.
  </p>
  <PairsEditor
    pairs={overview.substitutions}
    noun="key"
    textLabel="Text"
    fresh="key"
    save={(substitutions) => api.models.configure({ id: model, substitutions })}
  />
</section>

<style>
  section {
    gap: 6px;
    max-width: 1100px;
    margin-bottom: var(--space-3);
  }
  .picker {
    flex: none;
    width: 124px;
  }
</style>
