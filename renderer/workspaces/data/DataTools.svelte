<script lang="ts">
  import CalendarRange from '@lucide/svelte/icons/calendar-range';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Funnel from '@lucide/svelte/icons/funnel';
  import Merge from '@lucide/svelte/icons/merge';
  import SquareFunction from '@lucide/svelte/icons/square-function';
  import type { Component } from 'svelte';
  import type { Outline } from '../../../core/data/outline';
  import Button from '../../controls/Button.svelte';
  import type { Command } from '../../controls/command';
  import { rangeOf, type GridSelection } from '../../controls/grid/grid';
  import Menu from '../../controls/Menu.svelte';
  import { api } from '../../engine/api';
  import { openDialog } from '../../services/dialogs.svelte';
  import type { DataItem } from './importing';
  import type { StepProps } from './steps';
  import type { Variables } from './variables';

  interface Props {
    item: DataItem;
    outline: Outline;
    listed: Variables;
    /** The variable that the user is on. */
    column?: string;
    selection: GridSelection;
    /** Rows can be added and removed only where they are seen. */
    showsRows: boolean;
  }

  let { item, outline, listed, column, selection = $bindable(), showsRows }: Props = $props();

  const open = (dialog: Promise<{ default: Component<StepProps> }>) =>
    openDialog(dialog, { item, outline, listed, column });

  function rowCommands(): Command[] {
    const { rows } = rangeOf(selection);
    async function add(): Promise<void> {
      const end = outline.rows;
      await api.data.addRows({ id: item.id });
      if (!outline.structure.unit) selection = { row: end, column: selection.column };
    }
    async function remove(): Promise<void> {
      await api.data.removeRows({ id: item.id, rows });
      selection = { row: rows[0], column: selection.column };
    }
    return [
      { label: outline.structure.time ? 'Add the next period' : 'Add a row', run: add },
      {
        label: rows[1] - rows[0] > 1 ? `Remove rows ${rows[0] + 1} to ${rows[1]}` : `Remove row ${rows[1]}`,
        disabled: rows[1] > outline.rows,
        run: remove,
      },
    ];
  }
</script>

<Button icon={SquareFunction} onclick={() => open(import('./DeriveDialog.svelte'))}>Derive</Button>
<Button icon={Funnel} onclick={() => open(import('./FilterDialog.svelte'))}>Filter</Button>
<Button icon={Merge} onclick={() => open(import('./JoinDialog.svelte'))}>Join</Button>
<Button icon={CalendarRange} onclick={() => open(import('./FrequencyDialog.svelte'))}>Frequency</Button>
{#if showsRows}<Menu commands={rowCommands}>Rows <ChevronDown size={14} /></Menu>{/if}
