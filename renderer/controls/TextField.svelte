<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    value: string | undefined;
    placeholder?: string;
    /** More than one makes a text area. */
    rows?: number;
    /** Its text is selected when it gets the focus. */
    selected?: boolean;
    /** When the user leaves it or presses Enter. */
    onchange?(value: string): void;
  }

  let { value = $bindable(), placeholder, rows = 1, selected, onchange, ...field }: Props = $props();
  const changed = (): void => onchange?.(value ?? '');
</script>

<Field {...field}>
  {#snippet children(control)}
    {#if rows > 1}
      <textarea {...control} {placeholder} {rows} bind:value onchange={changed}></textarea>
    {:else}
      <input
        {...control}
        {placeholder}
        autocomplete="off"
        bind:value
        onchange={changed}
        onfocus={(event) => selected && event.currentTarget.select()}
      />
    {/if}
  {/snippet}
</Field>
