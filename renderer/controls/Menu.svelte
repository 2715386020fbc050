<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { Command, Icon } from './command';
  import MenuItems from './MenuItems.svelte';

  interface Props {
    /** Called when the menu opens. */
    commands(): Command[];
    icon?: Icon;
    /** Needed where the button has only an icon. */
    label?: string;
    /** Such as "quiet" or "primary". */
    class?: string;
    children?: Snippet;
  }

  const { commands, icon: Picture, label, class: more, children }: Props = $props();
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={['button', { 'icon-only': !children }, more]} aria-label={label} title={label}>
    {#if Picture}<Picture size={15} />{/if}
    {@render children?.()}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="popup" align="start" sideOffset={4} collisionPadding={8} preventScroll={false}>
      <MenuItems commands={commands()} />
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
