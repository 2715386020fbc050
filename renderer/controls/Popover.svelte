<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { Icon } from './command';
  import type { ControlAttributes } from './Field.svelte';

  interface Props {
    label: string;
    icon?: Icon;
    /** What the button shows; without it and an icon, its label. */
    trigger?: Snippet;
    class?: string;
    open?: boolean;
    width?: number;
    /** Ties the button to the label and the hint of a field. */
    control?: ControlAttributes;
    children: Snippet;
  }

  let {
    label,
    icon: Picture,
    trigger,
    class: more,
    open = $bindable(false),
    width = 300,
    control,
    children,
  }: Props = $props();
</script>

<Popover.Root bind:open>
  <Popover.Trigger
    id={control?.id}
    aria-describedby={control?.['aria-describedby']}
    class={['button', { 'icon-only': Picture && !trigger }, more]}
    aria-label={label}
    title={label}
  >
    {#if Picture}<Picture size={15} />{/if}
    {#if trigger}{@render trigger()}{:else if !Picture}{label}{/if}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="popup stack"
      role="dialog"
      aria-label={label}
      align="start"
      sideOffset={4}
      collisionPadding={8}
      style="width: {width}px; max-width: none; padding: var(--space-3)"
    >
      {@render children()}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
