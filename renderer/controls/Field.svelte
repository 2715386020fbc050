<script lang="ts" module>
  export interface FieldProps {
    label: string;
    /** One line that says what the option does. */
    hint?: string;
    error?: string;
    /** For a toolbar or a table's cell: only screen readers get the label. */
    hideLabel?: boolean;
  }

  /** Spread these on the control. */
  export interface ControlAttributes {
    id: string;
    'aria-describedby'?: string;
    'aria-invalid'?: true;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, hint, error, hideLabel, children }: FieldProps & { children: Snippet<[ControlAttributes]> } = $props();
  const id = $props.id();
</script>

<div class="field tight-stack">
  <label for={id} class={{ 'for-screen-readers': hideLabel }}>{label}</label>
  {@render children({
    id,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    'aria-invalid': error ? true : undefined,
  })}
  {#if error || hint}<p id="{id}-note" class={['small', error ? 'error-text' : 'muted']}>{error || hint}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    align-content: start;
    gap: 3px;
    min-width: 0;
  }

  label {
    font-size: var(--text-small);
    font-weight: 550;
  }
</style>
