<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';
  import type { ControlAttributes } from './Field.svelte';
  import Popover from './Popover.svelte';

  /** Looks like a select, and opens a list of its own. `text` is what is chosen. */
  interface Props {
    label: string;
    text: string;
    placeholder: string;
    open?: boolean;
    width?: number;
    control?: ControlAttributes;
    children: Snippet;
  }

  let { label, text, placeholder, open = $bindable(false), width = 280, control, children }: Props = $props();
  /** Its name has the words that it shows, for those who say them to press it. */
  const name = $derived(!text && placeholder === `${label}…` ? label : `${label}: ${text || placeholder}`);
</script>

<div>
  <Popover label={name} {width} {control} bind:open>
    {#snippet trigger()}
      <span class={['grow ellipsis', { muted: !text }]}>{text || placeholder}</span>
      <ChevronDown size={14} />
    {/snippet}
    {@render children()}
  </Popover>
</div>

<style>
  div {
    display: flex;
    min-width: 0;
  }

  div > :global(.button) {
    flex: 1;
    min-width: 0;
    padding: 0 6px 0 var(--space-2);
    font-weight: 400;
    text-align: left;
  }
</style>
