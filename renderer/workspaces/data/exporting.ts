import Download from '@lucide/svelte/icons/download';
import type { Item } from '../../engine/state.svelte';
import type { Command } from '../../shell/command';
import { exportItem } from '../../shell/files';

const formats = { xlsx: 'Excel', csv: 'CSV', rds: 'an R file' };

export const exportCommands = (item: Item): Command[] =>
  Object.entries(formats).map(([ending, name]) => ({
    label: `Export as ${name}…`,
    icon: Download,
    run: () => exportItem(item, ending),
  }));
