<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './command';
  import { onPress } from './press';

  interface Props extends Omit<HTMLButtonAttributes, 'onclick'> {
    variant?: 'primary' | 'quiet' | 'danger';
    icon?: Icon;
    /** Its name for screen readers and its tooltip; needed where it has only an icon. */
    label?: string;
    /** Runs once what was typed is saved. A failure is shown to the user. */
    onclick?(event: MouseEvent): unknown;
  }

  const { variant, icon: Picture, label, onclick, children, class: more, ...rest }: Props = $props();
  const press = onPress(() => onclick);
</script>

<button
  type="button"
  class={['button', variant, { 'icon-only': !children }, more]}
  aria-label={label}
  title={label}
  onclick={press}
  {...rest}
>
  {#if Picture}<Picture size={15} />{/if}
  {@render children?.()}
</button>
