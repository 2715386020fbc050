<script lang="ts">
  import { counted, jointDescription } from '../../core/common/words';
  import type { Trait } from '../../core/model/views/catalogue';
  import { isPattern } from '../../core/model/views/search';
  import Field, { type FieldProps } from '../controls/Field.svelte';
  import PickerButton from '../controls/PickerButton.svelte';
  import { app } from '../engine/state.svelte';
  import { catalogueOf, matchesOf } from './catalogue.svelte';
  import VariableList from './VariableList.svelte';

  interface Props extends FieldProps {
    model: number;
    /** A pattern: names between blanks, wildcards, `#group` or `!description`. */
    value: string;
    onchange(value: string): void;
    only?: Trait;
    /** Those that are listed first, after the chosen. */
    leading?: Trait;
    multiple?: boolean;
    placeholder?: string;
    /** What the button says, in place of the choice. */
    caption?: string;
  }

  const { model, value, onchange, only, leading, multiple, placeholder, caption, ...field }: Props = $props();
  const catalogue = catalogueOf(() => model);
  let open = $state(false);
  let search = $state('');
  const matches = matchesOf(
    () => model,
    () => (open && isPattern(value) ? value : ''),
  );
  const names = $derived(isPattern(value) ? (matches.value ?? []) : value.toUpperCase().split(/\s+/).filter(Boolean));

  /** What was chosen when the list opened. It stays on top, so that rows do not jump while they are ticked. */
  let opening = $state.raw<string[]>();
  const firstNames = $derived([
    ...(opening ?? names),
    ...(open && leading ? (catalogue.value?.variables ?? []) : []).flatMap(({ name, role, traits, description }) =>
      leading && traits.includes(leading) && description && role !== 'companion' ? name : [],
    ),
  ]);

  const summary = $derived.by(() => {
    if (caption) return caption;
    if (isPattern(value)) return value.replace(/^#ENDO$/i, 'All endogenous').replace(/^#/, '');
    const entries = app.preferences.labels === 'names' ? [] : (catalogue.value?.variables ?? []);
    const labels = new Map(entries.map(({ name, label }) => [name, label]));
    return jointDescription(names.map((name) => labels.get(name) || name));
  });

  function choose(pattern: string): void {
    onchange(pattern);
    open = false;
  }

  function pick(name: string): void {
    if (!multiple) return choose(name);
    opening ??= names;
    onchange((names.includes(name) ? names.filter((other) => other !== name) : [...names, name]).join(' '));
  }

  $effect(() => {
    if (!open) [search, opening] = ['', undefined];
  });
</script>

<Field {...field}>
  {#snippet children(control)}
    <PickerButton
      label={field.label}
      text={summary}
      placeholder={placeholder || (multiple ? 'Choose variables…' : 'Choose a variable…')}
      width={400}
      {control}
      bind:open
    >
      <div class="room">
        <VariableList {model} {only} {multiple} chosen={names} first={firstNames} bind:search onpick={pick}>
          {#snippet filters()}
            {#if multiple && catalogue.value?.groups.length}
              <select
                aria-label="Group"
                value={catalogue.value.groups.includes(value.slice(1)) ? value : ''}
                onchange={(event) => choose(event.currentTarget.value)}
              >
                <option value="" disabled>Or take a whole group…</option>
                {#each catalogue.value.groups as group (group)}<option value="#{group}">{group}</option>{/each}
              </select>
            {/if}
          {/snippet}
          {#snippet actions(listed)}
            {#if multiple && search.trim() && listed.length > 0}
              <button
                type="button"
                class="link"
                onclick={() => choose(isPattern(search) && !only ? search.trim() : listed.join(' '))}
              >
                Take just these
              </button>
            {/if}
            {#if multiple && names.length > 0}
              <button type="button" class="link" onclick={() => onchange('')}>
                Clear {counted(names.length, 'choice')}
              </button>
            {/if}
          {/snippet}
        </VariableList>
      </div>
    </PickerButton>
  {/snippet}
</Field>

<style>
  .room {
    flex: none;
    height: clamp(220px, calc(var(--bits-floating-available-height, 460px) - 30px), 430px);
  }
  select {
    flex: none;
  }
</style>
