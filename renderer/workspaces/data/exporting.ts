import Download from '@lucide/svelte/icons/download';
import { app, type Item } from '../../engine/state.svelte';
import type { Command } from '../../shell/command';
import { exportItem } from '../../shell/files';

export const exportCommands = (item: Item): Command[] =>
  app.dataFormats.writers.map(({ ending, label }) => ({
    label: `Export as ${label}…`,
    icon: Download,
    run: () => exportItem(item, ending),
  }));
