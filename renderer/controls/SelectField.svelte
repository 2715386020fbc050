<script lang="ts" generics="Value">
  import Field, { type FieldProps } from './Field.svelte';
  import type { Option } from './options';

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    /** Shown while the value is none of the options. */
    placeholder?: string;
    disabled?: boolean;
  }

  let { value = $bindable(), options, placeholder = 'Choose…', disabled, hint, ...field }: Props = $props();
  const chosen = $derived(options.findIndex((option) => option.value === value));

  /** A choice may be refused or cancelled, and the list must then go back to what holds. */
  function showWhatHolds(select: HTMLSelectElement): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    select.addEventListener('change', () => {
      clearTimeout(timer);
      timer = setTimeout(() => (select.value = String(chosen)), 1000);
    });
    return () => clearTimeout(timer);
  }
</script>

<Field {...field} hint={options[chosen]?.hint ?? hint}>
  {#snippet children(control)}
    <select
      {...control}
      {disabled}
      {@attach showWhatHolds}
      title={field.hideLabel ? field.label : undefined}
      bind:value={() => chosen, (index) => index >= 0 && (value = options[index].value)}
    >
      {#if chosen < 0}<option value={-1} disabled>{placeholder}</option>{/if}
      {#each options as option, index (index)}
        <option value={index} disabled={option.disabled}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Field>
