<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import { attempt } from '../services/messages.svelte';
  import { keysInWords, type Command } from './command';

  const { commands }: { commands: Command[] } = $props();
</script>

{#each commands as command, index (index)}
  {#if command.apart && index > 0}<DropdownMenu.Separator class="popup-line" />{/if}
  <DropdownMenu.Item class="popup-item" disabled={command.disabled} onSelect={() => attempt(command.run)}>
    {#if command.icon}<span class="icon muted"><command.icon size={15} /></span>{/if}
    <span class="grow">
      {command.label}
      {#if command.hint}<span class="hint muted small">{command.hint}</span>{/if}
    </span>
    {#if command.chosen}<Check size={14} aria-label="chosen" role="img" />{/if}
    {#if command.keys}<span class="keys muted small" aria-hidden="true">{keysInWords(command.keys)}</span>{/if}
  </DropdownMenu.Item>
{/each}

<style>
  .icon {
    display: flex;
    align-self: start;
    padding-top: 2.5px;
  }

  .hint {
    display: block;
  }

  .keys {
    margin-left: var(--space-3);
  }
</style>
